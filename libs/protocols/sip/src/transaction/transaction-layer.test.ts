import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import * as sip from '..';

const udp = { reliable: false, name: 'udp' };
const tcp = { reliable: true, name: 'tcp' };
const BACKOFF_TO_T2 = [0, 500, 1500, 3500, 7500, 11500, 15500, 19500, 23500, 27500, 31500];

function request(method: string, branch = `z9hG4bK${method}`, sequence = 1): sip.SipRequest {
  const headers = sip.buildHeaders([
    ['Via', [`SIP/2.0/UDP a;branch=${branch}`, 'SIP/2.0/UDP origin']],
    ['Route', '<sip:p;lr>'],
    ['From', '<sip:a@x>;tag=a'],
    ['To', '<sip:b@x>'],
    ['Call-ID', 'c'],
    ['CSeq', `${sequence} ${method}`],
  ]);
  return { kind: 'request', method, uri: 'sip:b@x', headers, body: Buffer.alloc(0) };
}

const invite = request('INVITE');
const bye = request('BYE');
const reply = (to: sip.SipRequest, status: number, toTag = 'b') => sip.responseTo(to, status, { toTag });
const ack = (branch?: string, tag = 'b') =>
  sip.setHeader(request('ACK', branch), 'To', `<sip:b@x>;tag=${tag}`);
const reliable180 = (rseq: number) =>
  sip.addHeaders(reply(invite, 180), [
    ['Require', '100rel'],
    ['RSeq', rseq],
  ]);
const label = (message: sip.SipMessage) =>
  message.kind === 'request' ? message.method : `${message.status}`;
const pass = (milliseconds: number) => vi.advanceTimersByTime(milliseconds);

function setUp(timers?: Partial<sip.SipTimers>) {
  const sent: { message: sip.SipMessage; at: number; peer: string }[] = [];
  const events: string[] = [];
  const note = (event: string) => (message: sip.SipMessage) => events.push(`${event} ${label(message)}`);
  const layer = new sip.TransactionLayer<typeof udp>({
    send: (bytes, peer) => sent.push({ message: sip.parseSip(bytes), at: Date.now(), peer: peer.name }),
    onRequest: note('new'),
    onAck: note('new'),
    onRetransmission: note('again'),
    onStray: note('stray'),
    onUnacknowledged: note('unacknowledged'),
    timers,
  });
  return {
    layer,
    sent,
    events,
    handlers: { onResponse: note('new'), onTimeout: () => events.push(`timeout ${Date.now()}`) },
    receive: (...messages: sip.SipMessage[]) => messages.forEach((message) => layer.receive(message, udp)),
    times: (name: string) => sent.filter(({ message }) => label(message) === name).map(({ at }) => at),
  };
}

beforeEach(() => void vi.useFakeTimers({ now: 0 }));
afterEach(() => void vi.useRealTimers());

describe('client transactions', () => {
  it.each([
    ['A and B', invite, udp, [0, 500, 1500, 3500, 7500, 15500, 31500]],
    ['E and F', bye, udp, BACKOFF_TO_T2],
    ['B alone on TCP', invite, tcp, [0]],
    ['F alone on TCP', bye, tcp, [0]],
  ])('run timers %s', (_, message, peer, expected) => {
    const { layer, handlers, times, events } = setUp();
    layer.request(message, peer, handlers);
    vi.runAllTimers();
    expect(times(message.method)).toEqual(expected);
    expect(events).toEqual(['timeout 32000']);
  });

  it('repeat a non-INVITE every T2 after a provisional response, and linger for T4', () => {
    const { layer, handlers, receive, times, events } = setUp({ t1: 10, t2: 100, t4: 50 });
    layer.request(bye, udp, handlers);
    receive(reply(bye, 100));
    pass(250);
    receive(reply(bye, 200));
    pass(49);
    receive(reply(bye, 200));
    pass(1);
    receive(reply(bye, 200));
    expect(times('BYE')).toEqual([0, 10, 110, 210]);
    expect(events).toEqual(['new 100', 'new 200', 'again 200', 'stray 200']);
  });

  it('pass each provisional response up once, and then wait without limit', () => {
    const { layer, handlers, receive, events } = setUp();
    layer.request(invite, udp, handlers);
    receive(reliable180(1), reliable180(1), reliable180(2), reply(bye, 200));
    expect(events).toEqual(['new 180', 'again 180', 'new 180', 'stray 200']);
    expect(vi.getTimerCount()).toBe(0);
  });

  it('acknowledge a failure each time it comes, until timer D', () => {
    const { layer, handlers, receive, times, sent, events } = setUp();
    layer.request(invite, udp, handlers);
    for (const wait of [31_999, 1, 0]) {
      receive(reply(invite, 486));
      pass(wait);
    }
    expect(times('ACK')).toEqual([0, 31_999]);
    expect(events).toEqual(['new 486', 'again 486', 'stray 486']);
    expect(sent[1]?.message.headers.map(({ value }) => value)).toEqual([
      'SIP/2.0/UDP a;branch=z9hG4bKINVITE',
      '70',
      '<sip:p;lr>',
      '<sip:a@x>;tag=a',
      '<sip:b@x>;tag=b',
      'c',
      '1 ACK',
      '0',
    ]);
  });

  it('repeat the stored ACK for a repeated 2xx, and pass up the 2xx of another fork', () => {
    const { layer, handlers, receive, times, events } = setUp();
    layer.request(invite, tcp, handlers);
    receive(reply(invite, 200), reply(invite, 200));
    layer.ack(ack(), tcp);
    pass(500);
    receive(reply(invite, 200), reply(invite, 200, 'fork'), reply(invite, 200, 'fork'), reply(invite, 180));
    vi.runAllTimers();
    expect(times('ACK')).toEqual([0, 500]);
    expect(events).toEqual(['new 200', 'again 200', 'again 200', 'new 200', 'again 200', 'stray 180']);
  });

  it('pass over a provisional response that a later datagram has overtaken', () => {
    const { layer, handlers, receive, events } = setUp();
    layer.request(invite, udp, handlers);
    receive(reply(invite, 180), reply(invite, 100), reply(invite, 200), reply(invite, 183));
    expect(events).toEqual(['new 180', 'again 100', 'new 200', 'again 183']);
  });

  it('keep a CANCEL apart from its INVITE, and limit the wait for the 487', () => {
    const { layer, handlers, receive, events } = setUp();
    const cancel = sip.cancelOf(invite);
    layer.request(invite, udp, handlers);
    receive(reply(invite, 180));
    pass(60_000);
    layer.request(cancel, udp);
    receive(reply(cancel, 200), reply(invite, 183));
    vi.runAllTimers();
    expect(events).toEqual(['new 180', 'new 183', 'timeout 92000']);
  });

  it('refuse an ACK and a branch in use', () => {
    const { layer } = setUp();
    layer.request(bye, udp);
    expect(() => layer.request(bye, udp)).toThrow('under way');
    expect(() => layer.request(ack(), udp)).toThrow('ack()');
  });
});

describe('server transactions', () => {
  it('answer a repeated request with the last response, until timer J', () => {
    const { layer, receive, times, events } = setUp();
    receive(bye, bye);
    expect([200, 500].map((status) => layer.respond(bye, reply(bye, status)))).toEqual([true, false]);
    for (const wait of [31_999, 1]) {
      pass(wait);
      receive(bye);
    }
    expect(times('200')).toEqual([0, 31_999]);
    expect(events).toEqual(['new BYE', 'again BYE', 'again BYE', 'new BYE']);
  });

  it('answer on UDP and on each of two TCP connections within one registration', () => {
    const { layer, sent } = setUp();
    const registers = [udp, tcp, { reliable: true, name: 'second tcp' }].map((peer, index) => {
      const register = request('REGISTER', `z9hG4bK${index}`, index);
      layer.receive(register, peer);
      return register;
    });
    for (const register of registers.reverse()) layer.respond(register, reply(register, 200));
    expect(sent.map(({ peer }) => peer)).toEqual(['second tcp', 'tcp', 'udp']);
    expect(vi.getTimerCount()).toBe(1);
  });

  it('tell requests apart by sent-by, and by CSeq when the branch has no magic cookie', () => {
    const { receive, events } = setUp();
    receive(bye, sip.setHeader(bye, 'Via', 'SIP/2.0/UDP other;branch=z9hG4bKBYE'));
    receive(request('INFO', 'old', 1), request('INFO', 'old', 2), request('INFO', 'old', 2));
    expect(events).toEqual(['new BYE', 'new BYE', 'new INFO', 'new INFO', 'again INFO']);
  });

  it('send 100 for an INVITE that is left unanswered', () => {
    const { receive, times } = setUp();
    receive(invite);
    pass(500);
    receive(invite);
    expect(times('100')).toEqual([200, 500]);
  });

  it.each([
    [486, udp, BACKOFF_TO_T2],
    [486, tcp, [0]],
    [200, udp, BACKOFF_TO_T2],
    [200, tcp, BACKOFF_TO_T2],
  ])('repeat a %i over %o and report the missing ACK', (status, peer, expected) => {
    const { layer, sent, events } = setUp();
    layer.receive(invite, peer);
    layer.respond(invite, reply(invite, status));
    vi.runAllTimers();
    expect(sent.map(({ at }) => at)).toEqual(expected);
    expect([...events, Date.now()]).toEqual(['new INVITE', `unacknowledged ${status}`, 32_000]);
  });

  it.each([
    [486, ack('z9hG4bKINVITE'), ack(), 5000],
    [200, ack(), ack(undefined, 'wrong'), 32_000],
  ])('stop a %i at its own ACK and absorb repeats', (status, right, wrong, linger) => {
    const { layer, receive, times, events } = setUp();
    receive(invite);
    layer.respond(invite, reply(invite, status));
    receive(wrong);
    pass(500);
    receive(right, right, invite);
    vi.runAllTimers();
    expect(times(`${status}`)).toEqual([0, 500]);
    expect(events).toEqual(['new INVITE', 'stray ACK', 'new ACK', 'again ACK', 'again INVITE']);
    expect(Date.now()).toBe(500 + linger);
  });

  it('repeat a reliable provisional response until its PRACK', () => {
    const { layer, receive, times, events } = setUp();
    const prack = (rseq: number) =>
      sip.setHeader(request('PRACK', `z9hG4bK${rseq}`, 2), 'RAck', `${rseq} 1 INVITE`);
    receive(invite);
    layer.respond(invite, reliable180(5));
    for (const rseq of [4, 5]) {
      pass(1000);
      receive(prack(rseq));
    }
    expect(vi.getTimerCount()).toBe(0);
    expect(times('180')).toEqual([0, 500, 1500]);
    layer.respond(invite, reliable180(6));
    vi.runAllTimers();
    expect(events.at(-1)).toBe('unacknowledged 180');
    expect(layer.respond(invite, reply(invite, 504))).toBe(true);
  });

  it('give a CANCEL a transaction of its own', () => {
    const { layer, receive, events } = setUp();
    const cancel = sip.cancelOf(invite);
    receive(invite, cancel);
    expect(events).toEqual(['new INVITE', 'new CANCEL']);
    expect(layer.respond(cancel, reply(cancel, 200))).toBe(true);
    expect(layer.respond(invite, reply(invite, 487))).toBe(true);
  });
});

describe('close', () => {
  it('clears every timer and lets no new one start', () => {
    const { layer, receive } = setUp();
    layer.request(bye, udp);
    receive(invite);
    layer.respond(invite, reply(invite, 200));
    expect(vi.getTimerCount()).toBe(4);
    layer.close();
    layer.request(invite, udp);
    receive(invite);
    expect(vi.getTimerCount()).toBe(0);
  });
});
