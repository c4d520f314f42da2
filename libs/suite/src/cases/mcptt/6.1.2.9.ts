import { defineCase } from '../../define-case';

const setup = { type: 'chat', priority: 'imminentPeril', floor: 'accepted' } as const;

export const imminentPerilChatCallOriginated = defineCase({
  id: '6.1.2.9.MCPTT',
  title: 'Imminent peril chat group call, client originated',
  basis: 'approved',
  async body({ step, user, call }) {
    await step('1', user.calls(setup));
    await step.verdict('2', call.originated(setup));
    await step.verdict('9', user.sees('floorGranted'));
    await step('10-11', call.releasedByUe());
  },
});
