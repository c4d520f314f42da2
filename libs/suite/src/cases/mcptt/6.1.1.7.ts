import { defineCase } from '../../define-case';
import { registeredWithSession, sessionAndNetworkReleased } from '../../preambles';

const setup = { type: 'prearranged', commencement: 'manual', preEstablished: true } as const;

export const sessionManualGroupCallTerminated = defineCase({
  id: '6.1.1.7.MCPTT',
  title: 'Pre-arranged group call on a pre-established session, manual commencement, client terminated',
  basis: 'derived',
  needs: ['ringing-in-dialog'],
  preamble: registeredWithSession,
  postamble: sessionAndNetworkReleased,
  async body({ step, user, call, floor, session }) {
    // TS 24.379 10.1.1.2.2.2, 6.2.3.2.2
    await step.verdict('1', call.terminated(setup));
    // TS 24.380 9.2.2.4.2, 9.2.2.4.3, 9.2.2.4.5
    await step.verdict('2', session.answeredCallConnected());
    await step.verdict('3', floor.taken('normal', { ackRequested: true }));
    await step.verdict('4', session.callReleasedByNetwork());

    // TS 24.379 6.2.3.2.2 step 2. The postamble shows that the session has outlived the refusal.
    await step('5', call.offered(setup));
    await step.verdict('6', user.sees('incomingCall'));
    await step('7', user.act('declineCall'));
    await step.verdict('8', call.declined());
  },
});
