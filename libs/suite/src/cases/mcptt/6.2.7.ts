import { defineCase } from '../../define-case';

const setup = { type: 'private', commencement: 'manual', floor: 'none' } as const;

export const manualPrivateCallOriginated = defineCase({
  id: '6.2.7.MCPTT',
  title: 'Private call, manual commencement, no floor control, client originated',
  basis: 'approved',
  async body({ step, user, call }) {
    await step('1', user.calls(setup));
    await step('2', call.originated(setup));
    await step.verdict('6', user.sees('callEstablished'));
    await step.verdict('10', call.releasedByUe());
  },
});
