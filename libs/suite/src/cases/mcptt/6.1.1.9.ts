import { defineCase } from '../../define-case';

export const broadcastCallTerminated = defineCase({
  id: '6.1.1.9.MCPTT',
  title: 'Broadcast group call, client terminated',
  basis: 'approved',
  async body({ step, call }) {
    await step.verdict(
      '1',
      call.terminated({ type: 'prearranged', broadcast: true, commencement: 'manual' }),
    );
    await step('8', call.releasedByNetwork());
  },
});
