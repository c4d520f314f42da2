import { DenyCause, FloorIndicator, RevokeCause } from '@mcx/media-control';
import { header } from '@mcx/sip';
import { describe, expect, it } from 'vitest';
import { bench, ECHO, expectHeard, GROUP, idOf, startLiveRig, until } from '../support/live-rig';

const established = { check: 'callEstablished' } as const;
const granted = { check: 'floorGranted' } as const;

/** A client that is kept waiting repeats its message, and so gets the answer twice. */
const changes = <T>(values: T[]) => values.filter((value, index) => value !== values[index - 1]);

describe('a live group call', () => {
  it('takes three clients through grant, queue and pre-emption, and the listeners hear the talker', async () => {
    const rig = await startLiveRig([bench('ann'), bench('bob'), bench('chief', { live: { priority: 10 } })], {
      parameters: { pc_MCPTT_FloorRequestQueueing: true },
    });
    const [ann, bob, chief] = await Promise.all([rig.client('ann'), rig.client('bob'), rig.client('chief')]);

    const [document = ''] = rig.traffic.flatMap(({ event }) =>
      event.kind === 'http' && event.peer === 'gms' ? [event.response.body.toString()] : [],
    );
    const members = [...document.matchAll(/entry uri="(.*?)".*?user-priority[^>]*>(\d+)/gs)];
    expect(Object.fromEntries(members.map(([, id, priority]) => [id, Number(priority)]))).toEqual({
      [idOf('ann')]: 3,
      [idOf('bob')]: 3,
      [idOf('chief')]: 10,
      [ECHO]: 0,
    });

    await ann.callsGroup();
    await Promise.all([ann.sees(granted), bob.sees(established), chief.sees(established)]);
    await expectHeard(ann, bob, chief);

    await bob.does('pressPtt');
    await bob.sees({ check: 'floorQueued' });
    await chief.does('pressPtt');
    await Promise.all([ann.sees({ check: 'floorRevoked' }), chief.sees(granted)]);
    expect(rig.floor('ann', 'floorRevoke')[0]?.rejectCause?.cause).toBe(RevokeCause.PreEmpted);
    await expectHeard(chief, ann, bob);
    expect(
      changes(rig.floor('bob', 'floorQueuePositionInfo').map(({ queueInfo }) => queueInfo?.position)),
    ).toEqual([1, 2, 1]);
    expect(bob.said).toEqual([]);

    await chief.does('releasePtt');
    await bob.sees(granted);
    await expectHeard(bob, ann, chief);
    expect(changes(rig.floor('ann', 'floorTaken').map(({ grantedPartyId }) => grantedPartyId))).toEqual([
      idOf('chief'),
      idOf('bob'),
    ]);
    expect(ann.heard.filter((payload) => ann.said.includes(payload))).toEqual([]);

    await ann.does('switchOff');
    await ann.switchOn();
    await expectHeard(bob, ann);
    await ann.does('hangUp');
    await expectHeard(bob, chief);
    await bob.does('hangUp');
    await chief.sees({ check: 'callReleased' });
    expect(rig.findings).toEqual([]);
  });

  it('is upgraded and downgraded for everybody, and denies a client that cannot queue', async () => {
    const rig = await startLiveRig([
      bench('ann'),
      bench('bob', { parameters: { pc_MCPTT_FloorRequestQueueing: false } }),
    ]);
    const [ann, bob] = await Promise.all([rig.client('ann'), rig.client('bob')]);
    await ann.callsGroup();
    await Promise.all([ann.sees(granted), bob.sees(established)]);
    await bob.does('pressPtt');
    await bob.sees({ check: 'floorDenied' });
    expect(rig.floor('bob', 'floorDeny')[0]?.rejectCause?.cause).toBe(DenyCause.AnotherClientHasPermission);

    await bob.act({ action: 'upgradeCall', priority: 'imminentPeril' });
    await Promise.all([
      bob.sees(granted),
      ann.sees({ check: 'callPriorityChanged', priority: 'imminentPeril' }),
    ]);
    await expectHeard(bob, ann);
    await ann.act({ action: 'upgradeCall', priority: 'emergency' });
    await Promise.all([ann.sees(granted), bob.sees({ check: 'callPriorityChanged', priority: 'emergency' })]);
    await expectHeard(ann, bob);
    expect(rig.floor('bob', 'floorTaken').at(-1)?.floorIndicator).toBe(
      FloorIndicator.Emergency | FloorIndicator.QueueingSupported,
    );

    await ann.does('downgradeCall');
    await bob.sees({ check: 'callPriorityChanged', priority: 'normal' });
    expect(rig.findings).toEqual([]);
  });

  it('has the echo user for company until a late client enters, and follows affiliation', async () => {
    const rig = await startLiveRig([bench('ann'), bench('bob')]);
    const ann = await rig.client('ann');
    await ann.act({ action: 'followAffiliation', user: idOf('bob') });
    await ann.callsGroup();
    await until(() => ann.said.length >= 5);
    await ann.does('releasePtt');
    const taken = await until(() => rig.floor('ann', 'floorTaken')[0]);
    expect(taken.grantedPartyId).toBe(ECHO);
    await until(() =>
      rig.floor('ann', 'floorIdle').some(({ sequenceNumber }) => sequenceNumber! > taken.sequenceNumber!),
    );
    await until(() => ann.heard.length >= 5);
    expect(ann.heard).toEqual(ann.said.slice(0, ann.heard.length));

    await ann.does('pressPtt');
    const bob = await rig.client('bob');
    await expectHeard(ann, bob);
    await ann.sees({ check: 'affiliation', user: idOf('bob'), group: GROUP, affiliated: true });

    await bob.act({ action: 'deaffiliate', user: idOf('bob'), group: GROUP });
    await Promise.all([ann, bob].map((client) => client.sees({ check: 'callReleased' })));
    await ann.sees({ check: 'affiliation', user: idOf('bob'), group: GROUP, affiliated: false });
    await bob.callsGroup();
    expect(header(await rig.sip('bob', '403 to INVITE'), 'Warning')).toMatch(/"120 user is not affiliated/);
    expect(rig.findings).toEqual([]);
  });

  it('is joined as a chat by clients with one ID and different profiles, and outlasts a suspended bench', async () => {
    const rig = await startLiveRig([{ name: 'one' }, { name: 'two', profile: 'core' }]);
    const [one, two] = await Promise.all([rig.client('one'), rig.client('two')]);
    await one.callsGroup({ type: 'chat' });
    await one.sees(granted);
    expect(rig.sentTo('two', 'INVITE')).toEqual([]);
    await two.callsGroup({ type: 'chat', implicitFloor: false });
    await expectHeard(one, two);

    await rig.network.suspend('one');
    await one.sees({ check: 'callReleased' });
    await two.does('pressPtt');
    await two.sees({ check: 'floorDenied' });
    expect(rig.floor('two', 'floorDeny')[0]?.rejectCause?.cause).toBe(DenyCause.OnlyOneParticipant);

    await rig.network.resume('one');
    const again = await rig.client('one');
    await again.callsGroup({ type: 'chat', implicitFloor: false });
    await again.sees(established);
    await two.does('pressPtt');
    await expectHeard(two, again);
    // The core profile warns of what only the approved suite demands.
    expect(rig.findings.filter(({ severity }) => severity === 'error')).toEqual([]);
  });
});
