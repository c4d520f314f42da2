import { defineCase } from '../../define-case';

const setup = { type: 'chat', floor: 'accepted' } as const;

export const chatCallUpgradedByServer = defineCase({
  id: '6.1.2.12.MCPTT',
  title: 'Chat group call, upgraded and downgraded by the server',
  basis: 'approved',
  async body({ step, user, call, floor }) {
    await step('1', user.calls(setup));
    await step('2', call.originated(setup));
    await step.verdict('7', user.sees('floorGranted'));
    await step('7A', user.act('releasePtt'));
    await step('7B', floor.releaseThenIdle('normal'));

    await step.verdict('8', call.changedByNetwork('emergency'));
    await step.verdict('11', floor.taken('emergency', { ackRequested: true }));
    await step('12', floor.idle('emergency'));
    await step.verdict('13', call.changedByNetwork('normal'));
    await step('15', floor.taken('normal', { ackRequested: true }));
    await step('16', floor.idle('normal'));

    await step.verdict('18', call.changedByNetwork('imminentPeril'));
    await step.verdict('21', floor.taken('imminentPeril', { ackRequested: true }));
    await step('22', floor.idle('imminentPeril'));
    await step.verdict('23', call.changedByNetwork('normal'));
    await step('25', floor.taken('normal', { ackRequested: true }));
    await step('26', floor.idle('normal'));
    await step.verdict('28', call.releasedByNetwork());
  },
});
