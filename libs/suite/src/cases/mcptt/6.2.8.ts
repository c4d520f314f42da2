import { defineCase } from '../../define-case';

export const manualPrivateCallTerminated = defineCase({
  id: '6.2.8.MCPTT',
  title: 'Private call, manual commencement, no floor control, client terminated',
  basis: 'approved',
  async body({ step, call }) {
    await step.verdict('1', call.terminated({ type: 'private', commencement: 'manual', floor: 'none' }));
    await step('7', call.lasts(5000));
    await step.verdict('8', call.releasedByNetwork());
  },
});
