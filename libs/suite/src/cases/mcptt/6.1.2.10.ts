import { defineCase } from '../../define-case';

export const imminentPerilChatCallTerminated = defineCase({
  id: '6.1.2.10.MCPTT',
  title: 'Imminent peril chat group call, client terminated',
  basis: 'approved',
  async body({ step, call, floor }) {
    await step.verdict('1', call.terminated({ type: 'chat', priority: 'imminentPeril' }));
    await step('3A-3B', floor.taken('imminentPeril', { ackRequested: true }));
    await step('4-5', call.releasedByNetwork());
  },
});
