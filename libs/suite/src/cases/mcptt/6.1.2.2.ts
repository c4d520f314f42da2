import { defineCase } from '../../define-case';
import { registeredWithSession } from '../../preambles';

const normal = { type: 'chat', floor: 'accepted', preEstablished: true } as const;
const imminentPeril = { ...normal, priority: 'imminentPeril' } as const;
const emergency = { ...normal, priority: 'emergency' } as const;

/** The emergency call comes last, since its state outlasts it and would raise any later call. */
export const sessionChatCalls = defineCase({
  id: '6.1.2.2.MCPTT',
  title:
    'Normal, imminent peril and emergency chat group calls on a pre-established session, released by client and server during a call',
  basis: 'derived',
  needs: ['refer-outside-dialog'],
  preamble: registeredWithSession,
  async body({ step, user, floor, session }) {
    // TS 24.379 10.1.2.2.2.1, 6.2.4.2; TS 24.380 6.2.4.4.2
    await step('1', user.calls(normal));
    await step.verdict('2', session.callOriginated(normal, { withOffer: true }));
    await step.verdict('3', floor.granted('normal', { ackRequested: true }));
    await step.verdict('4', session.callReleasedByUe());

    // TS 24.379 10.1.2.2.2.1, 6.2.8.1.9; TS 24.380 6.2.4.4.2, 6.2.4.5.3
    await step('5', user.calls(imminentPeril));
    await step.verdict('6', session.callOriginated(imminentPeril, { withOffer: true }));
    await step.verdict('7', floor.granted('imminentPeril', { ackRequested: true }));
    await step('8', user.act('releasePtt'));
    await step.verdict('9', floor.releaseThenIdle('imminentPeril'));
    // TS 24.379 8.4.1.1
    await step.verdict('10', session.releasedByUe());
    await step.verdict('11', user.sees('callReleased'));

    // TS 24.379 8.2.1
    await step('12', session.established());
    // TS 24.379 10.1.2.2.2.1, 6.2.8.1.1; TS 24.380 6.2.4.4.2, 6.2.4.5.3
    await step('13', user.calls(emergency));
    await step.verdict('14', session.callOriginated(emergency, { withOffer: true }));
    await step.verdict('15', floor.granted('emergency', { ackRequested: true }));
    await step('16', user.act('releasePtt'));
    await step.verdict('17', floor.releaseThenIdle('emergency'));
    // TS 24.379 8.4.1.2
    await step.verdict('18', session.releasedByNetwork());
    await step.verdict('19', user.sees('callReleased'));
  },
});
