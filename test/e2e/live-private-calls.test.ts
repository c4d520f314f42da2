import { header } from '@mcx/sip';
import { describe, expect, it } from 'vitest';
import { bench, ECHO, expectHeard, idOf, startLiveRig, until } from '../support/live-rig';

const established = { check: 'callEstablished' } as const;
const released = { check: 'callReleased' } as const;
const ringing = { check: 'incomingCall' } as const;

describe('a live private call', () => {
  it('carries speech both ways under the PCK, also after the callee has made a new one', async () => {
    const rig = await startLiveRig([bench('ann'), bench('bob')]);
    const [ann, bob] = await Promise.all([rig.client('ann'), rig.client('bob')]);
    await ann.calls(idOf('bob'));
    await expectHeard(ann, bob);
    await ann.does('releasePtt');
    await until(() => rig.floor('bob', 'floorIdle').length > 0);
    await bob.does('pressPtt');
    await expectHeard(bob, ann);

    await bob.act({ action: 'upgradeCall', priority: 'emergency' });
    await ann.sees({ check: 'callPriorityChanged', priority: 'emergency' });
    await expectHeard(bob, ann);
    await bob.does('hangUp');
    await ann.sees(released);

    await bob.calls(idOf('ann'), { floorControl: false, implicitFloor: false });
    await Promise.all([expectHeard(bob, ann), expectHeard(ann, bob)]);
    expect(rig.findings).toEqual([]);
  });

  it('rings with manual commencement until it is declined, cancelled or answered', async () => {
    const rig = await startLiveRig([
      bench('ann'),
      bench('bob', { waive: ['user-authentication'] }),
      bench('cy'),
    ]);
    const [ann, bob, cy] = await Promise.all([rig.client('ann'), rig.client('bob'), rig.client('cy')]);
    const ring = async (time: number) => {
      await ann.calls(idOf('bob'), { commencement: 'manual' });
      await until(() => rig.sentTo('ann', '180 to INVITE').length === time);
      await bob.sees(ringing);
    };

    await ring(1);
    await bob.does('declineCall');
    expect(header(await rig.sip('ann', '480 to INVITE'), 'Warning')).toMatch(/"110 user declined/);

    await ring(2);
    await ann.does('hangUp');
    await rig.sip('ann', '487 to INVITE');
    const [cancel, invite] = await Promise.all([rig.sip('bob', 'CANCEL'), rig.sip('bob', 'INVITE')]);
    expect(header(cancel, 'Via')).toBe(header(invite, 'Via'));
    await until(() => rig.sentTo('bob', 'ACK').length === 2);

    await ring(3);
    expect(rig.sentTo('ann', '200 to INVITE')).toEqual([]);
    await bob.does('answerCall');
    await ann.sees(established);
    await expectHeard(ann, bob);

    await cy.calls(idOf('bob'));
    await rig.sip('cy', '486 to INVITE');
    expect(rig.findings).toEqual([]);
  });

  it('reaches the echo user, and is refused where nobody can take it', async () => {
    const rig = await startLiveRig([bench('ann'), bench('absent')]);
    const ann = await rig.client('ann');
    await ann.calls(idOf('absent'));
    await rig.sip('ann', '480 to INVITE');
    await ann.calls(idOf('stranger'));
    await rig.sip('ann', '404 to INVITE');
    await ann.act({ action: 'startAmbientListening', user: ECHO, initiation: 'remote' });
    expect(header(await rig.sip('ann', '403 to INVITE'), 'Warning')).toMatch(/"100 .* session type/);
    await ann.act({ action: 'createSession' });
    await until(() => rig.sentTo('ann', '403 to INVITE').length === 2);

    await ann.calls(ECHO, { floorControl: false, implicitFloor: false });
    await expectHeard(ann, ann);
    expect(rig.findings).toEqual([]);
  });
});
