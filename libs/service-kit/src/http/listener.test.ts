import { once } from 'node:events';
import { connect } from 'node:net';
import type { Duplex } from 'node:stream';
import { text } from 'node:stream/consumers';
import { type ConnectionOptions, connect as connectTls } from 'node:tls';
import type { HttpRequest } from '@mcx/contracts';
import { Controller, Inject, Module } from '@nestjs/common';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import {
  type BenchLink,
  Environment,
  type HttpPorts,
  listenHttp,
  ok,
  OpensBench,
  Pki,
  sendHttp,
  startTestNetwork,
  type TestNetwork,
} from '..';
import { MAX_BODY_OCTETS } from './connection';

let ports: HttpPorts<'plain' | 'secure'>;
let link: BenchLink;
let ca: string;

function handle({ target, body }: HttpRequest) {
  if (target === '/bug') throw new Error('a bug');
  return { response: ok('text/plain', body), evidence: {} };
}

@Controller()
class Echo {
  constructor(@Inject(Environment) readonly environment: Environment) {}

  @OpensBench()
  async open(opened: BenchLink) {
    const pki = await Pki.of(this.environment);
    const tls = await pki.serverContext({ advertise: '127.0.0.1' });
    [link, ca] = [opened, pki.caCertificate];
    return (ports = await listenHttp(link, { plain: { port: 0, handle }, secure: { port: 0, tls, handle } }));
  }
}

@Module({ controllers: [Echo] })
class EchoModule {}

const plain = () => connect(ports.plain.endpoint.port, '127.0.0.1');
const secure = (options: ConnectionOptions = {}) =>
  connectTls({ host: '127.0.0.1', port: ports.secure.endpoint.port, ca, ...options });
const exchange = (socket: Duplex, bytes: string) => (socket.write(bytes), text(socket));
const LAST_GET = 'GET / HTTP/1.1\r\nConnection: close\r\n\r\n';

describe('an HTTP listener', () => {
  let network: TestNetwork;
  beforeEach(async () => void (network = await startTestNetwork([{ name: 'idms', module: EchoModule }])));
  afterEach(() => network.close());

  it('sends exactly the response that it has published before', async () => {
    const request = 'POST /a?b HTTP/1.1\r\ncontent-LENGTH: 2\r\nConnection: close\r\n\r\nhi';
    expect(await exchange(plain(), request)).toBe(
      'HTTP/1.1 200 OK\r\nCache-Control: no-store\r\nPragma: no-cache\r\nContent-Type: text/plain\r\nContent-Length: 2\r\n\r\nhi',
    );
    const event = await network.take('http');
    expect(event.request).toMatchObject({ method: 'POST', target: '/a?b', body: Buffer.from('hi') });
    expect(event.request.headers[0]).toEqual({ name: 'content-LENGTH', value: '2' });
    expect(event.response.headers).toHaveLength(4);
    expect(event.transit).toEqual((await network.take('packet')).transit);
    const answer = await network.take('packet', ({ transit }) => transit.direction === 'toUe');
    expect(network.events.indexOf(event)).toBeLessThan(network.events.indexOf(answer));
  });

  it.each(['TLSv1.2', 'TLSv1.3'] as const)('captures %s encrypted, with its secrets', async (maxVersion) => {
    const lines: string[] = [];
    const socket = secure({ maxVersion }).on('keylog', (line) => lines.push(line.toString().trim()));
    await once(socket, 'secureConnect');
    expect(socket.getProtocol()).toBe(maxVersion);
    expect(await exchange(socket, LAST_GET)).toMatch(/^HTTP\/1.1 200/);
    await network.take('http');
    const secrets = network.events.flatMap((event) => (event.kind === 'tlsSecret' ? [event.line] : []));
    expect(secrets.sort()).toEqual(lines.sort());
    const packets = network.events.flatMap((event) => (event.kind === 'packet' ? [event.payload] : []));
    expect(Buffer.concat(packets).includes('HTTP/1.1')).toBe(false);
  });

  it.each(['NULL-SHA', 'AES128-SHA'])('refuses and reports an offer of only %s', async (offer) => {
    const socket = secure({ maxVersion: 'TLSv1.2', ciphers: `${offer}:@SECLEVEL=0` });
    await expect(once(socket, 'secureConnect')).rejects.toThrow();
    expect((await network.take('malformed')).defect.reason).toBe('no shared cipher');
  });

  it.each([plain, secure])(
    'keeps a connection open, and gives the offset within a bad request',
    async (open) => {
      const socket = open();
      socket.write('GET /first HTTP/1.1\r\n\r\n');
      await once(socket, 'data');
      socket.write('GET / HTTP/1.1\r\n');
      expect(await exchange(socket, 'Bad Name: 1\r\n\r\n')).toMatch(/^HTTP\/1.1 400/);
      expect(await network.take('malformed')).toMatchObject({ protocol: 'http', defect: { offset: 19 } });
    },
  );

  it('reports a request that is cut short', async () => {
    const start = 'POST / HTTP/1.1\r\nContent-Length: 9\r\n\r\nabc';
    plain().end(start).resume();
    expect((await network.take('malformed')).defect).toMatchObject({
      reason: 'the connection ends inside a request',
      offset: start.length,
    });
  });

  it('reports plain HTTP on the TLS port', async () => {
    await exchange(connect(ports.secure.endpoint.port, '127.0.0.1'), LAST_GET);
    expect(await network.take('malformed')).toMatchObject({
      protocol: 'tls',
      defect: { reason: 'http request' },
    });
  });

  it('reports a damaged record after the handshake', async () => {
    const raw = connect(ports.secure.endpoint.port, '127.0.0.1');
    const socket = secure({ socket: raw }).on('error', () => undefined);
    socket.write('GET / HTTP/1.1\r\n\r\n');
    await once(socket, 'data');
    raw.write(Buffer.concat([Buffer.from('1703030020', 'hex'), Buffer.alloc(32)]));
    expect((await network.take('malformed')).defect.reason).toMatch(/bad record mac/);
  });

  it('refuses a body that is too long', async () => {
    const size = MAX_BODY_OCTETS + 1;
    const request = `POST / HTTP/1.1\r\nContent-Length: ${size}\r\n\r\n${'x'.repeat(size)}`;
    expect(await exchange(plain(), request)).toMatch(/^HTTP\/1.1 413/);
    expect((await network.take('malformed')).defect.reason).toMatch(/body is longer/);
  });

  it.each([
    ['a: b\r\n'.repeat(257), 'more than 256 headers'],
    [`a: ${'b'.repeat(16_384)}\r\n`, 'the headers are longer than 16384 octets'],
  ])('refuses head %# as too large', async (headers, reason) => {
    expect(await exchange(plain(), `GET / HTTP/1.1\r\n${headers}\r\n`)).toMatch(/^HTTP\/1.1 431/);
    expect((await network.take('malformed')).defect.reason).toBe(reason);
  });

  it('reads back any headers and body, whole or in chunks', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.record({ name: fc.stringMatching(/^X-[\w-]+$/), value: fc.stringMatching(/^[!-~]*$/) })),
        fc.array(fc.string({ unit: 'binary', minLength: 1 })),
        fc.boolean(),
        async (headers, pieces, chunked) => {
          const body = pieces.join('');
          const chunks = [...pieces, ''].map(
            (each) => `${Buffer.byteLength(each).toString(16)}\r\n${each}\r\n`,
          );
          const rest = chunked
            ? `Transfer-Encoding: chunked\r\n\r\n${chunks.join('')}`
            : `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
          const lines = headers.map(({ name, value }) => `${name}: ${value}\r\n`).join('');
          await exchange(plain(), `POST / HTTP/1.1\r\n${lines}Connection: close\r\n${rest}`);
          const { request } = await network.take('http');
          expect([request.headers.slice(0, -2), String(request.body)]).toEqual([headers, body]);
        },
      ),
      { seed: 1, numRuns: 50 },
    ));

  it('gives a request or a located defect for any damage', async () => {
    const intact = 'POST /a?b HTTP/1.1\r\nHost: c\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nhi\r\n0\r\n\r\n';
    const damage = fc.tuple(fc.nat(intact.length), fc.nat(4), fc.uint8Array({ maxLength: 4 }));
    for (const [at, cut, added] of fc.sample(damage, { seed: 1, numRuns: 120 })) {
      const bytes = Buffer.from(
        intact.slice(0, at) + String.fromCharCode(...added) + intact.slice(at + cut),
        'latin1',
      );
      const before = network.events.length;
      await text(plain().end(bytes));
      const outcome = await vi.waitUntil(
        () => network.events.slice(before).find(({ kind }) => kind !== 'packet'),
        { timeout: 30_000, interval: 1 },
      );
      expect(['http', 'malformed']).toContain(outcome.kind);
      if (outcome.kind === 'malformed') expect(outcome.defect.offset).toBeLessThanOrEqual(bytes.length);
    }
  });

  it.each(['CONNECT 127.0.0.1:1 HTTP/1.1\r\n', 'GET / HTTP/1.1\r\nExpect: more\r\nConnection: close\r\n'])(
    'hands %j to the function too',
    async (head) => {
      expect(await exchange(plain(), `${head}\r\n`)).toMatch(/^HTTP\/1.1 200/);
      expect((await network.take('http')).request.method).toBe(head.split(' ')[0]);
    },
  );

  it("turns a function's failure into a 500 and a breakdown", async () => {
    expect((await sendHttp(ports.secure.endpoint, '/bug', { ca })).status).toBe(500);
    expect((await network.take('breakdown')).reason).toBe('a bug');
  });

  it('frees the first port if the second is taken', async () => {
    const first = { port: ports.plain.endpoint.port, handle };
    await ports.plain.close();
    const second = { port: ports.secure.endpoint.port, handle };
    await expect(listenHttp(link, { first, second })).rejects.toThrow('the port is in use');
    await (await listenHttp(link, { first })).close();
  });
});
