import { defineCase } from '../../define-case';

export const privateCallWithoutFloorTerminated = defineCase({
  id: '6.2.4.MCPTT',
  title: 'Private call, automatic commencement, no floor control, client terminated',
  basis: 'approved',
  async body({ step, call }) {
    await step.verdict('1', call.terminated({ type: 'private', floor: 'none' }));
    await step.verdict('5', call.releasedByNetwork());
  },
});
