import { defineCase } from '../../define-case';

const setup = { type: 'chat', priority: 'emergency', floor: 'accepted' } as const;

export const emergencyChatCallOriginated = defineCase({
  id: '6.1.2.7.MCPTT',
  title: 'Emergency chat group call, client originated',
  basis: 'approved',
  async body({ step, user, call }) {
    await step('1', user.calls(setup));
    await step.verdict('2', call.originated(setup));
    await step.verdict('9', user.sees('floorGranted'));
    await step('10-11', call.releasedByUe());
  },
});
