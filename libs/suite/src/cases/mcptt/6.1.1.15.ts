import { defineCase } from '../../define-case';

const setup = { type: 'prearranged', floor: 'granted' } as const;

export const emergencyAlertOriginated = defineCase({
  id: '6.1.1.15.MCPTT',
  title: 'Emergency alert and its cancellation, client originated',
  basis: 'derived',
  async body({ step, ids, user, call, alert }) {
    // TS 24.379 12.1.1.1, 6.3.3.1.20
    await step('1', user.act('raiseAlert', { group: ids.groups.A }));
    await step.verdict('2', alert.raised());
    await step.verdict('3', alert.confirmed());

    // TS 24.379 12.1.1.2, 6.3.3.1.20
    await step('4', user.act('cancelAlert', { group: ids.groups.A }));
    await step.verdict('5', alert.cancelled());
    await step.verdict('6', alert.confirmed());

    // TS 24.379 10.1.1.2.1.1 step 1: a client still in the emergency state would make this an emergency call.
    await step('7', user.calls(setup));
    await step.verdict('8', call.originated(setup));
    await step('9', call.releasedByUe());
  },
});
