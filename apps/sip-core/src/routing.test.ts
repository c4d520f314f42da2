import { sipCore } from '@mcx/contracts';
import { callIdOf, header, headerList, responseTo, type SipMessage, type SipRequest } from '@mcx/sip';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { startBench } from './testing/bench';
import { exchange, HOME, PUBLIC_ID, register, request } from './testing/client';
import { udpSocket } from './testing/sockets';

const PSI = 'sip:mcptt-server-A@mcptt-op.gov';
const T1_MS = 500;

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));
afterEach(() => void vi.useRealTimers());

async function registered() {
  const bench = await startBench();
  const ue = await udpSocket();
  await register(ue, bench.port);
  const deliver = (message: SipMessage) => (ue.send(message, bench.port), bench.eventOf(message));
  const sent = (label: string | number) =>
    bench.events.filter(
      (event) =>
        event.kind === 'sip' &&
        event.transit.direction === 'toUe' &&
        (event.message.kind === 'request' ? event.message.method : event.message.status) === label,
    );
  /** Once this is answered, everything sent before it has been dealt with. */
  const settle = async () =>
    expect(await exchange(ue, request(ue, 'OPTIONS', HOME), bench.port)).toMatchObject({ status: 200 });
  const fromServer = (method: string, fields = {}) =>
    request(ue, method, PUBLIC_ID, { Via: 'SIP/2.0/UDP cf.invalid;branch=z9hG4bKs', ...fields });
  return { bench, ue, deliver, sent, settle, fromServer };
}

describe('routing', () => {
  it.each([
    ['mcptt', 'SUBSCRIBE', 'sip:CMS.mcptt-op.gov', 'xcap-diff', 'cms'],
    [
      'mcptt',
      'SUBSCRIBE',
      'sip:subscription-proxy.gms.mcptt-op.gov',
      'xcap-diff;diff-processing=aggregate',
      'gms',
    ],
    ['mcptt', 'SUBSCRIBE', 'sip:cms.mcptt-op.gov', 'presence', 'mcptt-server'],
    ['mcptt', 'SUBSCRIBE', 'tel:1', 'xcap-diff', 'mcptt-server'],
    ['mcdata', 'PUBLISH', PSI, 'poc-settings', 'mcdata-server'],
  ] as const)("gives a %s UE's %s to %s for %s to %s", async (service, method, uri, Event, peer) => {
    const bench = await startBench({}, service);
    const ue = await udpSocket();
    await register(ue, bench.port);
    const message = request(ue, method, uri, { Event });
    ue.send(message, bench.port);
    expect(await bench.eventOf(message)).toMatchObject({ peer, transactionId: expect.any(String) });
  });

  it('refuses a request from a UE that is not registered, and marks it', async () => {
    const bench = await startBench();
    const ue = await udpSocket();
    const invite = request(ue, 'INVITE', PSI);
    expect(await exchange(ue, invite, bench.port)).toMatchObject({ status: 403 });
    expect(await bench.eventOf(invite)).toMatchObject({ peer: 'sip-core', evidence: { unregistered: true } });
  });

  it('follows a subscription by its Call-ID, and delivers what matches no transaction', async () => {
    const { ue, deliver, fromServer } = await registered();
    const subscribe = request(ue, 'SUBSCRIBE', 'sip:cms.mcptt-op.gov', { Event: 'xcap-diff' });
    const inDialog = { 'Call-ID': callIdOf(subscribe), To: '<sip:cms.mcptt-op.gov>;tag=cms' };
    await deliver(subscribe);
    expect((await deliver(request(ue, 'SUBSCRIBE', 'sip:other.invalid', inDialog))).peer).toBe('cms');
    expect((await deliver(responseTo(fromServer('NOTIFY', inDialog), 200))).peer).toBe('cms');
    const ack = await deliver(request(ue, 'ACK', PSI));
    expect([ack.peer, ack.transactionId]).toEqual(['mcptt-server', undefined]);
  });
});

describe('a request from the UE', () => {
  it('is delivered once and as received, while its response is repeated and has received and rport', async () => {
    const { bench, ue, deliver, sent } = await registered();
    const message = request(ue, 'MESSAGE', PSI, { Via: 'SIP/2.0/UDP ue.invalid;rport;branch=z9hG4bKm' });
    const { transactionId, message: delivered } = await deliver(message);
    const parts = [{ type: 'text/plain', bytes: Buffer.from('a') }];
    const answer = {
      transactionId: transactionId!,
      peer: 'mcptt-server',
      message: responseTo(delivered as SipRequest, 202),
      parts,
    } as const;
    await bench.bus.request(sipCore.respond, answer);
    const response = await ue.next();
    expect(header(response, 'Via')).toBe(
      `SIP/2.0/UDP ue.invalid;branch=z9hG4bKm;received=127.0.0.1;rport=${ue.port}`,
    );
    expect(await exchange(ue, message, bench.port)).toEqual(response);
    expect(sent(202)).toMatchObject([
      { peer: 'mcptt-server', parts, message: { headers: response.headers } },
    ]);
    expect(bench.events.filter((event) => event.kind === 'sip' && event.transactionId)).toHaveLength(1);
    await expect(bench.bus.request(sipCore.respond, answer)).rejects.toThrow('no request awaits a response');
  });

  it.each([
    [200, 1],
    [486, 0],
  ])('gets 100, then %d until its ACK, which is delivered %d times', async (status, deliveries) => {
    const { bench, ue, deliver, sent, settle } = await registered();
    const invite = request(ue, 'INVITE', PSI);
    const { transactionId } = await deliver(invite);
    vi.advanceTimersByTime(T1_MS);
    expect(await ue.next()).toMatchObject({ status: 100 });
    const message = responseTo(invite, status);
    await bench.bus.request(sipCore.respond, {
      transactionId: transactionId!,
      peer: 'mcptt-server',
      message,
      parts: [],
    });
    vi.advanceTimersByTime(T1_MS);
    expect([await ue.next(), await ue.next()]).toMatchObject([{ status }, { status }]);

    const branch = status === 200 ? {} : { Via: header(invite, 'Via') };
    const ack = request(ue, 'ACK', PSI, {
      'Call-ID': callIdOf(invite),
      To: header(message, 'To'),
      ...branch,
    });
    ue.send(ack, bench.port);
    ue.send(ack, bench.port);
    await settle();
    vi.advanceTimersByTime(64 * T1_MS);
    await settle();
    expect(sent(100)).toMatchObject([{ peer: 'sip-core' }]);
    expect(
      bench.events.filter((event) => event.kind === 'sip' && header(event.message, 'CSeq') === '1 ACK'),
    ).toHaveLength(deliveries);
  });
});

describe('a request to the UE', () => {
  it("gets the P-CSCF's Via and is repeated, and its response goes to the sender", async () => {
    const { bench, ue, deliver, sent, fromServer } = await registered();
    await bench.bus.request(sipCore.send, { peer: 'gms', message: fromServer('NOTIFY'), parts: [] });
    const notify = await ue.next();
    expect(headerList(notify, 'Via')).toEqual([
      expect.stringContaining(`SIP/2.0/UDP 127.0.0.1:${bench.port};branch=z9hG4bK`),
      'SIP/2.0/UDP cf.invalid;branch=z9hG4bKs',
    ]);
    vi.advanceTimersByTime(T1_MS);
    expect(await ue.next()).toEqual(notify);
    expect((await deliver(responseTo(notify as SipRequest, 200))).peer).toBe('gms');
    expect(sent('NOTIFY')).toMatchObject([{ peer: 'gms', message: { headers: notify.headers } }]);
  });

  it('may go unanswered without a breakdown', async () => {
    const { bench, fromServer } = await registered();
    await bench.bus.request(sipCore.send, { peer: 'gms', message: fromServer('NOTIFY'), parts: [] });
    await vi.advanceTimersByTimeAsync(200 * T1_MS);
    const copies = bench.events.filter(
      (event) => event.kind === 'packet' && event.payload.includes('NOTIFY'),
    );
    expect(copies).toHaveLength(11);
    expect(bench.events.filter(({ kind }) => kind === 'breakdown')).toEqual([]);
  });

  it.each([200, 480])('has each repeat of a %d acknowledged, and one ACK published', async (status) => {
    const { bench, ue, deliver, sent, fromServer } = await registered();
    await bench.bus.request(sipCore.send, { peer: 'mcptt-server', message: fromServer('INVITE'), parts: [] });
    const response = responseTo((await ue.next()) as SipRequest, status);
    await deliver(response);
    if (status === 200) {
      const message = fromServer('ACK', { 'Call-ID': callIdOf(response), To: header(response, 'To') });
      await bench.bus.request(sipCore.send, { peer: 'mcptt-server', message, parts: [] });
    }
    const ack = await ue.next();
    expect(ack).toMatchObject({ method: 'ACK' });
    expect(await exchange(ue, response, bench.port)).toEqual(ack);
    expect(sent('ACK')).toHaveLength(1);
  });
});

describe('the reg event', () => {
  it('notifies the state at each SUBSCRIBE until the subscription ends', async () => {
    const { bench, ue, deliver } = await registered();
    const subscribe = async (fields = {}) => {
      const message = request(ue, 'SUBSCRIBE', PUBLIC_ID, { Event: 'reg', 'Call-ID': 'reg', ...fields });
      expect((await deliver(message)).peer).toBe('sip-core');
      return ue.next();
    };
    const notified = async () => {
      const notify = await ue.next();
      expect((await deliver(responseTo(notify as SipRequest, 200))).peer).toBe('sip-core');
      return [header(notify, 'CSeq'), header(notify, 'Subscription-State'), notify.body.toString()];
    };
    const accepted = await subscribe();
    expect(header(accepted, 'Record-Route')).toBe(`<sip:127.0.0.1:${bench.port};lr>`);
    expect(await notified()).toEqual([
      '1 NOTIFY',
      'active;expires=3761',
      expect.stringContaining(`<uri>sip:127.0.0.1:${ue.port}</uri>`),
    ]);

    const To = header(accepted, 'To');
    await subscribe({ To, CSeq: '2 SUBSCRIBE', Expires: '0' });
    expect(await notified()).toEqual([
      '2 NOTIFY',
      'terminated;reason=timeout',
      expect.stringContaining('version="1"'),
    ]);
    expect(await subscribe({ To, CSeq: '3 SUBSCRIBE' })).toMatchObject({ status: 481 });
  });

  it('is refused if no NOTIFY could be addressed to the Contact', async () => {
    const { bench, ue } = await registered();
    const subscribe = request(ue, 'SUBSCRIBE', PUBLIC_ID, { Event: 'reg', Contact: '<sip:é>' });
    expect(await exchange(ue, subscribe, bench.port)).toMatchObject({ status: 400 });
  });

  it('is refused to a UE that is not registered', async () => {
    const [bench, ue] = [await startBench(), await udpSocket()];
    expect(
      await exchange(ue, request(ue, 'SUBSCRIBE', PUBLIC_ID, { Event: 'reg' }), bench.port),
    ).toMatchObject({ status: 403 });
  });
});
