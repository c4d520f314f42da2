import { defineCase } from '../../define-case';
import { registeredWithSession, sessionAndNetworkReleased } from '../../preambles';

const setup = { type: 'private', floor: 'none', preEstablished: true } as const;

export const sessionPrivateCallTerminated = defineCase({
  id: '6.2.10.MCPTT',
  title:
    'Private call on a pre-established session, automatic commencement, no floor control, client terminated',
  basis: 'derived',
  preamble: registeredWithSession,
  postamble: sessionAndNetworkReleased,
  async body({ step, user, session }) {
    // TS 24.380 9.2.2.3.2, 9.3.2.3.3
    await step.verdict('1', session.privateCallTerminated(setup));
    await step.verdict('2', user.sees('callEstablished'));
    // TS 24.380 8.3.3.2
    await step('3', user.actSilently('pressPtt'));
    await step.verdict('4', session.floorNotRequested());
    await step('5', user.actSilently('releasePtt'));
    // TS 24.380 9.2.2.4.5
    await step.verdict('6', session.callReleasedByNetwork());
  },
});
