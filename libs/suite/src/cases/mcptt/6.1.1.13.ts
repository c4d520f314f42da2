import { defineCase } from '../../define-case';

const setup = { type: 'prearranged', priority: 'imminentPeril', floor: 'granted' } as const;

export const imminentPerilGroupCallOriginated = defineCase({
  id: '6.1.1.13.MCPTT',
  title: 'Imminent peril group call, client originated',
  basis: 'approved',
  async body({ step, user, call }) {
    await step('1', user.calls(setup));
    await step.verdict('2', call.originated(setup));
    await step.verdict('5A', user.seesAll({ check: 'callEstablished' }, { check: 'floorGranted' }));
    await step('6', call.releasedByNetwork());
  },
});
