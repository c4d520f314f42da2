import { defineCase } from '../../define-case';

const setup = { type: 'private', floor: 'none' } as const;

export const privateCallWithoutFloorOriginated = defineCase({
  id: '6.2.3.MCPTT',
  title: 'Private call, automatic commencement, no floor control, client originated',
  basis: 'approved',
  async body({ step, user, call }) {
    await step('1', user.calls(setup));
    await step.verdict('2', call.originated(setup));
    await step.verdict('5', user.sees('callEstablished'));
    await step.verdict('9', call.releasedByUe());
  },
});
