import { defineCase } from '../../define-case';
import { registeredWithSession, sessionAndNetworkReleased } from '../../preambles';

const setup = { type: 'prearranged', broadcast: true, floor: 'ignored', preEstablished: true } as const;

/** The user is asked for an implicit floor request, yet no SDP is accepted and no floor message follows. */
export const sessionBroadcastOriginated = defineCase({
  id: '6.1.1.17.MCPTT',
  title: 'Broadcast call on a pre-established session, client originated',
  basis: 'approved',
  needs: ['refer-outside-dialog'],
  preamble: registeredWithSession,
  postamble: sessionAndNetworkReleased,
  async body({ step, user, session }) {
    await step('1', user.calls(setup));
    await step.verdict('2', session.callOriginated(setup, { withOffer: false }));
    await step('6-7', session.callReleasedByUe());
  },
});
