import { defineCase } from '../../define-case';
import { registeredWithAlias } from '../../preambles';

const setup = { type: 'chat', floor: 'granted', functionalAlias: true } as const;

export const chatCallWithAlias = defineCase({
  id: '6.1.2.13.MCPTT',
  title: 'Chat group call with an active functional alias, client originated',
  basis: 'approved',
  preamble: registeredWithAlias,
  async body({ step, user, call }) {
    await step('1', user.calls(setup));
    await step.verdict('2', call.originated(setup));
    await step.verdict('3', user.sees('floorGranted'));
    await step.verdict('5', call.releasedByUe());
  },
});
