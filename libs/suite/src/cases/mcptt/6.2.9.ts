import { defineCase } from '../../define-case';
import { registeredWithSession, sessionAndNetworkReleased } from '../../preambles';

const setup = { type: 'private', floor: 'none', preEstablished: true } as const;

export const sessionPrivateCallOriginated = defineCase({
  id: '6.2.9.MCPTT',
  title:
    'Private call on a pre-established session, automatic commencement, no floor control, client originated',
  basis: 'derived',
  needs: ['refer-outside-dialog'],
  preamble: registeredWithSession,
  postamble: sessionAndNetworkReleased,
  async body({ step, user, session }) {
    // TS 24.379 11.1.1.2.2.1, 11.1.2.2; TS 24.380 14.2.6
    await step('1', user.calls(setup));
    await step.verdict('2', session.callOriginated(setup, { withOffer: true }));
    await step.verdict('3', user.sees('callEstablished'));
    // TS 24.380 8.3.3.2
    await step('4', user.actSilently('pressPtt'));
    await step.verdict('5', session.floorNotRequested());
    await step('6', user.actSilently('releasePtt'));
    // TS 24.379 6.2.5.2
    await step.verdict('7', session.callReleasedByUe());
  },
});
