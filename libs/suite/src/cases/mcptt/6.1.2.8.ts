import { defineCase } from '../../define-case';

export const emergencyChatCallTerminated = defineCase({
  id: '6.1.2.8.MCPTT',
  title: 'Emergency chat group call, client terminated',
  basis: 'approved',
  async body({ step, call, floor }) {
    await step.verdict('1', call.terminated({ type: 'chat', priority: 'emergency' }));
    await step('3A-3B', floor.taken('emergency', { ackRequested: true }));
    await step('4-5', call.releasedByNetwork());
  },
});
