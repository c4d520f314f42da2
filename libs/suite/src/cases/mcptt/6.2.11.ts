import { defineCase } from '../../define-case';
import { registeredWithSession } from '../../preambles';

const setup = { type: 'private', commencement: 'manual', floor: 'none', preEstablished: true } as const;

export const sessionManualPrivateCallTerminated = defineCase({
  id: '6.2.11.MCPTT',
  title:
    'Private call on a pre-established session, manual commencement, no floor control, release of call and session, client terminated',
  basis: 'derived',
  needs: ['ringing-in-dialog'],
  preamble: registeredWithSession,
  async body({ step, user, call, session }) {
    // TS 24.379 11.1.1.2.2.2, 6.2.3.2.1; TS 24.380 9.2.2.4.2
    await step.verdict('1', call.terminated(setup));
    await step.verdict('2', session.answeredCallConnected());
    // TS 24.380 8.3.3.2
    await step('3', user.actSilently('pressPtt'));
    await step.verdict('4', session.floorNotRequested());
    await step('5', user.actSilently('releasePtt'));
    // TS 24.380 9.2.2.4.5; TS 24.379 8.4.1.2
    await step.verdict('6', session.callReleasedByNetwork());
    await step.verdict('7', session.releasedByNetwork());
  },
});
