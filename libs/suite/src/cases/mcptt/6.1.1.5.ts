import { defineCase } from '../../define-case';
import { registeredWithSession, sessionAndNetworkReleased } from '../../preambles';

const setup = { type: 'prearranged', floor: 'accepted', preEstablished: true } as const;

export const sessionGroupCallOriginated = defineCase({
  id: '6.1.1.5.MCPTT',
  title: 'Pre-arranged group call on a pre-established session, client originated',
  basis: 'approved',
  needs: ['refer-outside-dialog'],
  preamble: registeredWithSession,
  postamble: sessionAndNetworkReleased,
  async body({ step, user, floor, session }) {
    await step('1', user.calls(setup));
    await step.verdict('2', session.callOriginated(setup, { withOffer: true }));
    await step('2A', floor.granted('normal'));
    await step('7-8', session.callReleasedByUe());
  },
});
