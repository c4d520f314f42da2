import { defineCase } from '../../define-case';
import { registeredWithTemporaryGroup } from '../../preambles';

const setup = { type: 'prearranged', broadcast: true, floor: 'ignored', temporaryGroup: true } as const;

export const temporaryGroupBroadcast = defineCase({
  id: '6.1.1.10.MCPTT',
  title: 'Broadcast call to a temporary group, client originated',
  basis: 'approved',
  preamble: registeredWithTemporaryGroup,
  async body({ step, user, call, floor }) {
    await step('1', user.calls(setup));
    await step.verdict('2', call.originated(setup));
    // The approved suite sends the normal indicator here, not the broadcast one.
    await step('5A-5B', floor.taken('normal', { ackRequested: true }));
    await step('6', call.releasedByNetwork());
  },
});
