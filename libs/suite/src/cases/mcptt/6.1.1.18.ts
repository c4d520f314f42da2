import { defineCase } from '../../define-case';
import { registeredWithSession, sessionAndNetworkReleased } from '../../preambles';

export const sessionBroadcastTerminated = defineCase({
  id: '6.1.1.18.MCPTT',
  title: 'Broadcast call on a pre-established session, client terminated',
  basis: 'approved',
  preamble: registeredWithSession,
  postamble: sessionAndNetworkReleased,
  async body({ step, user, floor, session }) {
    await step.verdict('1', session.callTerminated({ confirmed: false }));
    await step('3', floor.taken('broadcast'));
    await step.verdict('4', user.sees('callEstablished', { broadcast: true }));
    await step.verdict('5', session.callReleasedByNetwork());
  },
});
