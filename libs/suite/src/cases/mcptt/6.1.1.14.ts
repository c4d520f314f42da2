import { defineCase } from '../../define-case';

export const imminentPerilGroupCallTerminated = defineCase({
  id: '6.1.1.14.MCPTT',
  title: 'Imminent peril group call, client terminated',
  basis: 'approved',
  async body({ step, user, call }) {
    await step.verdict(
      '1',
      call.terminated({ type: 'prearranged', priority: 'imminentPeril', commencement: 'manual' }),
    );
    await step.verdict('7B', user.sees('callEstablished', { priority: 'imminentPeril' }));
    await step('8', call.releasedByNetwork());
  },
});
