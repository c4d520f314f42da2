import { defineCase } from '../../define-case';

export const emergencyGroupCallTerminated = defineCase({
  id: '6.1.1.12.MCPTT',
  title: 'Emergency group call, client terminated',
  basis: 'approved',
  async body({ step, user, call }) {
    await step.verdict(
      '1',
      call.terminated({ type: 'prearranged', priority: 'emergency', commencement: 'manual' }),
    );
    await step.verdict('7B', user.sees('callEstablished', { priority: 'emergency' }));
    await step('8', call.releasedByNetwork());
  },
});
