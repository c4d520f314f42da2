import {
  FloorIndicator,
  type FloorMessageType,
  type MediaControlFields,
  type OutgoingMediaControl,
} from '@mcx/media-control';
import { describe, expect, it } from 'vitest';
import { FloorParticipant } from './floor-participant';

const TIMERS = { t100: 100, t101: 101, t104: 104 };

function setUp() {
  const sent: OutgoingMediaControl[] = [];
  const shown: string[] = [];
  const ssrcs: (number | undefined)[] = [];
  const timers = new Set<{ ms: number; expire: () => void }>();
  const floor = new FloorParticipant({
    userId: 'alice',
    timers: TIMERS,
    indicator: () => FloorIndicator.Emergency,
    send(message) {
      sent.push(message);
      return () => sent.push(message);
    },
    show: ({ check }) => shown.push(check),
    onState: (state, ssrc) => state === 'hasPermission' && ssrcs.push(ssrc),
    after(ms, expire) {
      const timer = { ms, expire };
      timers.add(timer);
      return () => timers.delete(timer);
    },
  });
  const receive = (type: FloorMessageType, fields: MediaControlFields = {}, ackRequested = false) =>
    floor.receive({ type, fields, ackRequested });
  return {
    floor,
    sent,
    shown,
    ssrcs,
    receive,
    types: () => sent.map(({ type }) => type),
    running: () => [...timers].map(({ ms }) => ms),
    expire() {
      const [timer] = timers;
      timers.delete(timer!);
      timer!.expire();
    },
    talk() {
      floor.press();
      receive('floorGranted');
      sent.length = 0;
    },
  };
}

describe('floor participant', () => {
  it('requests, acknowledges the grant by its bare type, and talks under the assigned SSRC', () => {
    const { floor, receive, sent, shown, ssrcs, running } = setUp();
    floor.press();
    expect(running()).toEqual([TIMERS.t101]);
    receive('floorGranted', { ssrc: 7 }, true);
    expect(sent).toEqual([
      { type: 'floorRequest', fields: { floorIndicator: 0x1000, location: { type: 0 } } },
      { type: 'floorAck', fields: { source: 0, messageType: 1 } },
    ]);
    expect([floor.state, shown, ssrcs, running()]).toEqual(['hasPermission', ['floorGranted'], [7], []]);
  });

  it('sends a request three times and then gives up', () => {
    const { floor, expire, types, running } = setUp();
    floor.press();
    for (let count = 0; count < 3; count++) expire();
    expect(types()).toEqual(['floorRequest', 'floorRequest', 'floorRequest']);
    expect([floor.state, running()]).toEqual(['noPermission', []]);
  });

  it('repeats a release under T100 until the floor is idle', () => {
    const { floor, talk, expire, receive, types, running } = setUp();
    talk();
    floor.release();
    expire();
    expect([types(), running()]).toEqual([['floorRelease', 'floorRelease'], [TIMERS.t100]]);
    receive('floorIdle');
    expect([floor.state, running()]).toEqual(['noPermission', []]);
  });

  it('releases by itself after a revocation, and takes a new press without a release', () => {
    const { floor, talk, receive, types, shown } = setUp();
    talk();
    receive('floorRevoke');
    receive('floorTaken', { permissionToRequest: 1 });
    floor.press();
    expect(types()).toEqual(['floorRelease', 'floorRequest']);
    expect(shown).toContain('floorRevoked');
  });

  it('sends neither an acknowledgement nor a release after a denial', () => {
    const { floor, receive, types, shown } = setUp();
    floor.press();
    receive('floorDeny');
    floor.release();
    expect([types(), shown]).toEqual([['floorRequest'], ['floorDenied']]);
  });

  it.each([
    ['kept', false, ['floorRelease', 'floorRequest']],
    ['withdrawn', true, ['floorRelease']],
  ])('defers a press that comes during a release: %s', (_, withdrawn, expected) => {
    const { floor, talk, receive, types } = setUp();
    talk();
    floor.release();
    floor.press();
    if (withdrawn) floor.release();
    expect(types()).toEqual(['floorRelease']);
    receive('floorIdle');
    expect(types()).toEqual(expected);
  });

  it('does not request while the server forbids it', () => {
    const { floor, receive, types } = setUp();
    receive('floorTaken', { permissionToRequest: 0 });
    floor.press();
    expect(types()).toEqual([]);
  });

  it('stays queued through a Floor Taken, asks for its position and takes the grant', () => {
    const { floor, receive, types, shown, running } = setUp();
    floor.press();
    receive('floorQueuePositionInfo');
    receive('floorTaken');
    floor.requestQueuePosition();
    expect(running()).toEqual([TIMERS.t104]);
    receive('floorQueuePositionInfo');
    receive('floorGranted');
    expect(types()).toEqual(['floorRequest', 'floorQueuePositionRequest']);
    expect(shown).toEqual(['floorQueued', 'queuePosition', 'queuePosition', 'floorGranted']);
  });

  it('leaves the queue when its position is never told', () => {
    const { floor, receive, expire, types } = setUp();
    floor.press();
    receive('floorQueuePositionInfo');
    floor.requestQueuePosition();
    for (let count = 0; count < 3; count++) expire();
    expect([types().at(-1), floor.state]).toEqual(['floorRelease', 'pendingRelease']);
  });

  it.each([
    ['granted', 'hasPermission', []],
    ['accepted', 'pendingRequest', [TIMERS.t101]],
    ['refused', 'noPermission', []],
  ] as const)('settles an implicit request that is %s without a message', (outcome, state, timers) => {
    const { floor, sent, running } = setUp();
    floor.expectGrant();
    floor.settleImplicitRequest(outcome);
    expect([floor.state, running(), sent]).toEqual([state, timers, []]);
  });

  it('keeps a grant that overtakes the SDP answer', () => {
    const { floor, receive, running } = setUp();
    floor.expectGrant();
    receive('floorGranted');
    floor.settleImplicitRequest('accepted');
    expect([floor.state, running()]).toEqual(['hasPermission', []]);
  });

  it('keeps the floor while other talkers come and go', () => {
    const { floor, talk, receive, shown } = setUp();
    talk();
    receive('floorTaken', { floorIndicator: FloorIndicator.MultiTalker });
    receive('floorReleaseMultiTalker', { userId: 'bob' });
    expect([floor.state, shown.slice(1)]).toEqual(['hasPermission', ['multiTalker', 'talkerReleased']]);
  });
});
