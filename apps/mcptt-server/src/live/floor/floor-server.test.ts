import { FloorIndicator } from '@mcx/media-control';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { type FloorMessage, FloorServer } from './floor-server';
import type { FloorEnvironment, FloorParticipant } from './terms';

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

/** A call whose messages are logged as "a Granted", "b Deny #1" or "c QueuePositionInfo @2". */
function call(users: Record<string, Partial<FloorParticipant>>) {
  const log: string[] = [];
  const sent: Parameters<FloorParticipant['send']>[0][] = [];
  const participants = Object.entries(users).map(([userId, terms], index): FloorParticipant => ({
    userId,
    ssrc: 100 + index,
    queueing: true,
    maxPriority: 3,
    ...terms,
    send(message) {
      const { rejectCause, queueInfo, grantedPartyId } = message.fields;
      const details = [
        rejectCause && `#${rejectCause.cause}`,
        queueInfo && `@${queueInfo.position}`,
        grantedPartyId,
      ];
      log.push([userId, message.type.replace('floor', ''), ...details].filter(Boolean).join(' '));
      sent.push(message);
    },
  }));
  const environment: Writable<FloorEnvironment<FloorParticipant>> = {
    priority: 'normal',
    lonely: participants.length < 2,
    ssrcHeard: ({ ssrc }) => ssrc,
    onTalker: vi.fn(),
    onInactivity: vi.fn(),
    after(ms, expire) {
      const timer = setTimeout(expire, ms);
      return () => clearTimeout(timer);
    },
  };
  const floor = new FloorServer(environment);
  const user = (name: string) => participants.find(({ userId }) => userId === name)!;
  /** What is sent because of `act`. */
  const on = (act: () => unknown) => {
    log.length = sent.length = 0;
    act();
    return [...log];
  };
  const says = (name: string, type: FloorMessage['type'], fields = {}, ackRequested = false) =>
    on(() => floor.receive(user(name), { type, fields, ackRequested }));
  return {
    floor,
    environment,
    sent,
    user,
    on,
    says,
    start: (requester?: string) =>
      on(() => floor.start(participants, requester ? user(requester) : undefined)),
    request: (name: string, floorPriority?: number) => says(name, 'floorRequest', { floorPriority }),
    release: (name: string) => says(name, 'floorRelease'),
    wait: (ms: number) => on(() => vi.advanceTimersByTime(ms)),
    talk: (name: string, seconds: number) =>
      on(() => {
        for (let second = 0; second < seconds; second++) {
          floor.speech(user(name));
          vi.advanceTimersByTime(1000);
        }
      }),
  };
}

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

describe('an idle floor', () => {
  it('is granted with the duration, SSRC and priority, and released', () => {
    const c = call({ a: {}, b: {} });
    expect(c.start()).toEqual(['a Idle', 'b Idle']);
    expect(c.request('a', 200)).toEqual(['a Granted', 'b Taken a']);
    const floorIndicator = FloorIndicator.Normal | FloorIndicator.QueueingSupported;
    expect(c.sent.map(({ fields }) => fields)).toEqual([
      { duration: 30, ssrc: 100, floorPriority: 3, floorIndicator },
      { grantedPartyId: 'a', permissionToRequest: 1, sequenceNumber: 2, ssrc: 100, floorIndicator },
    ]);
    expect(c.environment.onTalker).toHaveBeenLastCalledWith(c.user('a'));
    expect(c.request('a')).toEqual(['a Granted']);
    expect(c.says('a', 'floorRelease', {}, true)).toEqual(['a Ack', 'a Idle', 'b Idle']);
    expect(c.sent[0]?.fields).toEqual({ source: 2, messageType: 4 });
    expect(c.environment.onTalker).toHaveBeenLastCalledWith(undefined);
    expect(c.release('a')).toEqual(['a Idle']);
  });

  it('is denied to the only participant', () => {
    expect(call({ a: {} }).start('a')).toEqual(['a Deny #3', 'a Idle']);
  });

  it('is announced C7 times, T7 apart, and T4 reports the inactivity', () => {
    const c = call({ a: {} });
    c.start();
    expect(c.wait(1999)).toEqual([]);
    expect(c.wait(28_000)).toEqual(Array(9).fill('a Idle'));
    expect(c.sent.at(-1)?.fields.sequenceNumber).toBe(10);
    expect(c.environment.onInactivity).not.toHaveBeenCalled();
    c.wait(30_001);
    expect(c.environment.onInactivity).toHaveBeenCalledTimes(2);
    c.floor.close();
    expect(vi.getTimerCount()).toBe(0);
  });
});

describe('a taken floor', () => {
  it('falls idle T1 after the last speech, and when the talker leaves', () => {
    const c = call({ a: {}, b: {} });
    expect(c.start('a')).toEqual(['a Granted', 'b Taken a']);
    expect(c.talk('a', 10)).toEqual([]);
    expect(c.wait(2999)).toEqual([]);
    expect(c.wait(1)).toEqual(['a Idle', 'b Idle']);
    c.request('b');
    expect(c.on(() => c.floor.leave(c.user('b')))).toEqual(['a Idle']);
  });

  it('is revoked after T2, again every T8, and taken away after T3', () => {
    const c = call({ a: {}, b: {} });
    c.start('a');
    expect(c.talk('a', 29)).toEqual([]);
    expect(c.talk('a', 1)).toEqual(['a Revoke #2']);
    expect(c.talk('a', 2)).toEqual(['a Revoke #2', 'a Revoke #2']);
    expect(c.talk('a', 1)).toEqual(['a Idle', 'b Idle']);
  });

  it('tells a latecomer who talks', () => {
    const c = call({ a: {}, b: {}, late: {} });
    c.floor.start([c.user('a'), c.user('b')], c.user('a'));
    expect(c.request('late')).toEqual([]);
    expect(c.on(() => c.floor.join(c.user('late')))).toEqual(['late Taken a']);
  });

  it('answers speech without permission with Floor Revoke until the release', () => {
    const c = call({ a: {}, b: {} });
    c.start('a');
    expect(c.talk('b', 1)).toEqual(['b Revoke #3', 'b Revoke #3']);
    expect(c.release('b')).toEqual(['b Taken a']);
    expect(c.talk('a', 5)).toEqual([]);
  });

  it("is only the caller's in a broadcast call", () => {
    const c = call({ a: {}, b: { maxPriority: 10 } });
    c.environment.broadcaster = c.user('a');
    c.start('a');
    expect(c.sent[1]?.fields).toMatchObject({ permissionToRequest: 0, floorIndicator: 0x4400 });
    expect(c.request('b')).toEqual(['b Deny #5']);
  });
});

describe('the queue', () => {
  it('is ordered by priority and arrival, and tells those who move', () => {
    const c = call({ a: {}, b: {}, c: {}, d: { maxPriority: 9 } });
    c.start('a');
    expect(c.request('b')).toEqual(['b QueuePositionInfo @1']);
    expect(c.request('c')).toEqual(['c QueuePositionInfo @2']);
    expect(c.request('b')).toEqual(['b QueuePositionInfo @1']);
    expect(c.request('d')).toEqual([
      'd QueuePositionInfo @1',
      'b QueuePositionInfo @2',
      'c QueuePositionInfo @3',
    ]);
    expect(c.release('b')).toEqual(['b Taken a', 'c QueuePositionInfo @2']);
    expect(c.says('b', 'floorQueuePositionRequest')).toEqual(['b QueuePositionInfo @254']);
    expect(c.release('a')).toEqual([
      'd Granted',
      'a Taken d',
      'b Taken d',
      'c Taken d',
      'c QueuePositionInfo @1',
    ]);
  });

  it('has its grant sent C20 times, T20 apart, unless speech comes', () => {
    const c = call({ a: {}, b: {} });
    c.start('a');
    c.request('b');
    c.release('a');
    expect(c.wait(3999)).toEqual(['b Granted', 'b Granted']);
    c.request('a');
    expect(c.wait(1)).toEqual(['a Granted', 'b Taken a']);
    expect(c.talk('a', 3)).toEqual([]);
  });

  it('takes neither a client without queueing nor a sixth request', () => {
    const c = call({
      a: {},
      plain: { queueing: false },
      ...Object.fromEntries([...'123456'].map((name) => [name, {}])),
    });
    c.start('a');
    expect(c.request('plain')).toEqual(['plain Deny #1']);
    for (const name of '12345') expect(c.request(name)).toEqual([`${name} QueuePositionInfo @${name}`]);
    expect(c.request('6')).toEqual(['6 Deny #7']);
  });

  it('may not be emptied by a participant', () => {
    const c = call({ a: {}, b: {} });
    c.start('a');
    c.request('b');
    c.says('a', 'queuedFloorRequests', { queuedRequestsPurpose: 0 });
    expect(c.sent).toEqual([
      { type: 'queuedFloorRequests', fields: { queuedRequestsPurpose: 1, queuedRequestsResult: 1 } },
    ]);
    expect(c.release('a')).toContain('b Granted');
  });
});

describe('pre-emption', () => {
  it('revokes the talker and grants on its release', () => {
    const c = call({ a: {}, b: {}, chief: { maxPriority: 10 } });
    c.start('a');
    c.request('b');
    expect(c.request('chief')).toEqual([
      'a Revoke #4',
      'chief QueuePositionInfo @1',
      'b QueuePositionInfo @2',
    ]);
    expect(c.floor.talker).toBe(c.user('a'));
    expect(c.release('a')).toEqual([
      'chief Granted',
      'a Taken chief',
      'b Taken chief',
      'b QueuePositionInfo @1',
    ]);
    expect(c.talk('chief', 5)).toEqual([]);
  });

  it('needs no queueing, and no release once T3 is over', () => {
    const c = call({ a: {}, chief: { maxPriority: 10, queueing: false } });
    c.start('a');
    expect(c.request('chief')).toEqual(['a Revoke #4']);
    expect(c.request('chief')).toEqual([]);
    expect(c.talk('a', 3).slice(-2)).toEqual(['chief Granted', 'a Taken chief']);
  });

  it('is not for a request at a lower priority, nor against an equal', () => {
    const c = call({ a: {}, chief: { maxPriority: 10 }, deputy: { maxPriority: 10 } });
    c.start('a');
    expect(c.request('chief', 9)).toEqual(['chief QueuePositionInfo @1']);
    expect(c.request('chief', 10)).toEqual(['a Revoke #4', 'chief QueuePositionInfo @1']);
    c.release('a');
    expect(c.request('deputy')).toEqual(['deputy QueuePositionInfo @1']);
  });

  it('comes with an upgrade, whoever talks, and the user in the emergency keeps the upper hand', () => {
    const c = call({ a: {}, chief: { maxPriority: 10 } });
    c.start('chief');
    Object.assign(c.environment, { priority: 'emergency', raisedBy: c.user('a') });
    expect(c.on(() => c.floor.upgrade(c.user('a')))).toEqual(['chief Revoke #4', 'a QueuePositionInfo @1']);
    c.release('chief');
    expect(c.sent[0]?.fields).toMatchObject({ floorPriority: 255, floorIndicator: 0x1400 });
    expect(c.request('chief')).toEqual(['chief QueuePositionInfo @1']);
  });
});
