import { defineCase } from '../../define-case';

const setup = { type: 'private', priority: 'emergency', commencement: 'forced', floor: 'none' } as const;

export const emergencyPrivateCallOriginated = defineCase({
  id: '6.2.5.MCPTT',
  title: 'Emergency private call, forced automatic commencement, client originated',
  basis: 'approved',
  async body({ step, user, call }) {
    await step('1', user.calls(setup));
    await step.verdict('2', call.originated(setup));
    await step.verdict('5', user.sees('callEstablished'));
    await step.verdict('9', call.releasedByUe());
  },
});
