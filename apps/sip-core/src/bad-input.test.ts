import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { resolveConfig } from '@mcx/parameters';
import { serializeSip, setHeader } from '@mcx/sip';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { startBench } from './testing/bench';
import { authorization, exchange, HOME, PUBLIC_ID, register, request } from './testing/client';
import { LOOPBACK, tcpSocket, udpSocket } from './testing/sockets';

describe('bad input', () => {
  it('passes over keep-alives, and reports bytes that are no SIP', async () => {
    const [bench, ue] = [await startBench(), await udpSocket()];
    for (const datagram of ['\r\n\r\n', '', 'hello\r\n\r\n']) ue.send(datagram, bench.port);
    expect(await exchange(ue, request(ue, 'OPTIONS', HOME), bench.port)).toMatchObject({ status: 200 });
    expect(bench.events.filter(({ kind }) => kind === 'malformed')).toMatchObject([
      { protocol: 'sip', defect: { offset: 5, clause: 'RFC 3261 7.1' } },
    ]);
  });

  it.each([
    [/Call-ID: .*\r\n/, '', 'Call-ID is missing'],
    ['1 OPTIONS', '1 BYE', "CSeq: method BYE differs from the request's OPTIONS"],
    ['Content-Length: 0', 'Content-Length: 9', 'Content-Length is 9 but the body has 0 octets'],
  ])('answers 400 when %s becomes "%s"', async (from, to, reason) => {
    const [bench, ue] = [await startBench(), await udpSocket()];
    ue.send(
      serializeSip(request(ue, 'OPTIONS', HOME))
        .toString()
        .replace(from, to),
      bench.port,
    );
    expect(await ue.next()).toMatchObject({ status: 400 });
    expect((await bench.take('malformed')).defect.reason).toBe(reason);
  });

  it('answers a ping on TCP, and reads messages however the stream is cut', async () => {
    const bench = await startBench();
    const ue = await tcpSocket(bench.port);
    ue.raw.write('\r\n\r\n');
    expect(String(await once(ue.raw, 'data'))).toBe('\r\n');
    const two = Buffer.concat([1, 2].map(() => serializeSip(request(ue, 'OPTIONS', HOME))));
    ue.raw.write(two.subarray(0, -20));
    expect(await ue.next()).toMatchObject({ status: 200 });
    ue.raw.write(two.subarray(-20));
    expect(await ue.next()).toMatchObject({ status: 200 });
  });

  it('closes a connection that cannot be framed, and reports one that ends within a message', async () => {
    const bench = await startBench();
    const unframed = await tcpSocket(bench.port);
    const text = serializeSip(request(unframed, 'OPTIONS', HOME)).toString();
    const closed = once(unframed.raw, 'close');
    unframed.raw.write(text.replace('Content-Length: 0', 'Content-Length: x'));
    expect(await unframed.next()).toMatchObject({ status: 400 });
    await closed;
    expect((await bench.take('malformed')).defect.clause).toBe('RFC 3261 20.14');

    (await tcpSocket(bench.port)).raw.end(text.slice(0, 30));
    expect((await bench.take('malformed')).defect).toMatchObject({
      reason: 'the connection closed in the middle of a message',
      offset: 30,
    });
  });

  it('never breaks down, whatever a header holds', async () => {
    const [bench, ue] = [await startBench(), await udpSocket()];
    const challenge = await register(ue, bench.port);
    const names = [
      'Authorization',
      'Contact',
      'Content-Type',
      'CSeq',
      'Event',
      'Expires',
      'From',
      'Security-Client',
      'To',
    ];
    const pieces = [
      ...'<>";,= *%\\\0\u0001é',
      'sip:a',
      'tag',
      'expires',
      '9'.repeat(30),
      'Digest ',
      'nonce',
      'reg',
      'multipart/mixed',
      'boundary',
      'ipsec-3gpp',
    ];
    const value = fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((each) => each.join(''));
    const samples = fc.sample(
      fc.tuple(fc.constantFrom('REGISTER', 'SUBSCRIBE'), fc.constantFrom(...names), value),
      { seed: 1, numRuns: 300 },
    );

    for (const [index, [method, name, text]] of samples.entries()) {
      const Authorization = authorization(challenge, { nc: (index + 2).toString(16) });
      const message = request(ue, method, PUBLIC_ID, { Authorization, Event: 'reg' });
      ue.send({ ...setHeader(message, name, text), body: Buffer.from(text) }, bench.port);
      await bench.take('packet', ({ transit }) => transit.direction === 'fromUe');
    }
    const last = request(ue, 'OPTIONS', HOME);
    ue.send(last, bench.port);
    await bench.eventOf(last);
    expect(bench.events.filter(({ kind }) => kind === 'breakdown')).toEqual([]);
  });
});

describe('opening a bench', () => {
  it('names a port that is in use, and frees what it had opened', async () => {
    const bench = await startBench();
    await bench.bus.close('sip-core');
    const squatter = createSocket('udp4');
    onTestFinished(() => void squatter.close());
    await once(squatter.bind(bench.port, LOOPBACK), 'listening');

    const config = resolveConfig({ version: 1, network: { sipPort: bench.port } });
    await expect(bench.bus.open('sip-core', { ...bench.settings, config })).rejects.toThrow(
      `cannot listen on UDP 127.0.0.1 port ${bench.port}: the port is in use`,
    );
    const server = createServer();
    await once(server.listen(bench.port, LOOPBACK), 'listening');
    server.close();
  });
});
