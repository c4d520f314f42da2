import { defineCase } from '../../define-case';
import { registeredWithSession, sessionAndNetworkReleased } from '../../preambles';

export const sessionGroupCallTerminated = defineCase({
  id: '6.1.1.6.MCPTT',
  title: 'Pre-arranged group call on a pre-established session, client terminated',
  basis: 'approved',
  preamble: registeredWithSession,
  postamble: sessionAndNetworkReleased,
  async body({ step, session }) {
    await step.verdict('1', session.callTerminated({ confirmed: false }));
    await step.verdict('3', session.callReleasedByNetwork());
  },
});
