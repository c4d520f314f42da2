import { sipCore } from '@mcx/contracts';
import { deriveOpc } from '@mcx/aka';
import { buildMultipart, header, headerList, paramValue, parseDigest, setHeader, toTagOf } from '@mcx/sip';
import { describe, expect, it } from 'vitest';
import { startBench, usim } from './testing/bench';
import {
  authorization,
  exchange,
  hex,
  HOME,
  nonceOf,
  offerSecurity,
  PUBLIC_ID,
  register,
  request,
  runUsim,
} from './testing/client';
import { tcpSocket, udpSocket } from './testing/sockets';

async function challenged(...settings: Parameters<typeof startBench>) {
  const bench = await startBench(...settings);
  const ue = await udpSocket();
  const send = async (fields: Record<string, string | undefined>) => {
    const message = request(ue, 'REGISTER', HOME, fields);
    const response = await exchange(ue, message, bench.port);
    return { response, digest: (await bench.eventOf(message)).evidence.digest };
  };
  const { response: challenge, digest } = await send({});
  expect(digest).toBeUndefined();
  return { bench, ue, send, challenge, registration: () => bench.bus.request(sipCore.registration) };
}

const responseIn = (credentials: string) => paramValue(parseDigest(credentials), 'response');

describe('IMS AKA', () => {
  it('registers a UE that offers no security agreement, publishing each request before its answer', async () => {
    const { bench, ue, send, challenge, registration } = await challenged();
    expect(header(challenge, 'WWW-Authenticate')).toMatch(
      /^Digest realm="ims.example.org", algorithm=AKAv1-MD5, qop="auth", nonce="[\w+/]{43}=", opaque="[\da-f]{32}"$/,
    );
    expect(header(challenge, 'Security-Server')).toBeUndefined();
    expect(toTagOf(challenge)).toBeDefined();
    await expect(registration()).rejects.toThrow('the UE is not registered');

    const Authorization = authorization(challenge);
    const { response, digest } = await send({ Authorization, Expires: '600000' });
    expect(digest).toEqual({ expected: responseIn(Authorization), resynchronised: false });
    expect(response.headers.slice(5)).toEqual([
      { name: 'Contact', value: `<sip:127.0.0.1:${ue.port}>;+g.3gpp.mcptt;expires=600000` },
      { name: 'P-Associated-URI', value: `<${PUBLIC_ID}>` },
      { name: 'Service-Route', value: '<sip:scscf.3gpp.org;lr>' },
      { name: 'Content-Length', value: '0' },
    ]);
    expect(await registration()).toEqual({
      contact: `sip:127.0.0.1:${ue.port}`,
      pcscf: { address: '127.0.0.1', port: bench.port },
      source: '127.0.0.1',
    });
    const published = bench.events.flatMap((event) => (event.kind === 'sip' ? event.message : []));
    expect(published.map((each) => (each.kind === 'request' ? each.method : each.status))).toEqual([
      'REGISTER',
      401,
      'REGISTER',
      200,
    ]);
    expect(response).toMatchObject(published[3]!);
  });

  it('takes OPc, and the test USIM algorithm', async () => {
    const opc = deriveOpc(hex(usim.k), hex(usim.op)).toString('hex');
    const milenage = await challenged({ usim: { k: usim.k, opc } });
    expect(
      (await milenage.send({ Authorization: authorization(milenage.challenge) })).response,
    ).toMatchObject({ status: 200 });

    const { send, challenge } = await challenged({ usim: { algorithm: 'xor', k: usim.k } });
    const answer = runUsim(challenge, 0, { algorithm: 'xor', k: hex(usim.k), amf: hex(usim.amf) });
    expect((await send({ Authorization: authorization(challenge, {}, answer) })).response).toMatchObject({
      status: 200,
    });
  });

  it('gives challenges whose RES holds a zero byte, and takes all of RES as the password', async () => {
    const { send, challenge: first } = await challenged();
    let challenge = first;
    for (
      let answer = runUsim(challenge);
      !('res' in answer && answer.res.includes(0));
      answer = runUsim(challenge)
    ) {
      challenge = (await send({})).response;
    }
    expect((await send({ Authorization: authorization(challenge) })).response).toMatchObject({ status: 200 });
  });

  it.each([
    ['a wrong response', { response: '0'.repeat(32) }, {}],
    ['the empty response of a MAC failure', { response: '' }, {}],
    ['another private identity', { username: 'eve@ims.example.org' }, {}],
    ['another public identity', {}, { To: '<sip:eve@ims.example.org>' }],
  ])('refuses %s with 403, and still says what it expected', async (_, changes, fields) => {
    const { send, challenge, registration } = await challenged();
    const { response, digest } = await send({ Authorization: authorization(challenge, changes), ...fields });
    const { response: _wrong, ...others } = changes as Record<string, string>;
    expect(response).toMatchObject({ status: 403 });
    expect(digest?.expected).toBe(responseIn(authorization(challenge, others)));
    await expect(registration()).rejects.toThrow('not registered');
  });

  it.each([1_000_000, 2 ** 48 - 33])('resynchronises with a USIM whose SQN is %d', async (highestSqn) => {
    const { send, challenge } = await challenged();
    const Authorization = authorization(challenge, {}, runUsim(challenge, highestSqn));
    const { response: fresh, digest } = await send({ Authorization });
    expect(digest).toEqual({ expected: responseIn(Authorization), resynchronised: true });
    expect(runUsim(fresh, highestSqn).outcome).toBe('accepted');
    expect((await send({ Authorization: authorization(fresh) })).response).toMatchObject({ status: 200 });
  });

  it.each(['AAAAAAAAAAAAAAAAAAA=', 'not base64'])(
    'passes over auts="%s" beside a correct answer',
    async (auts) => {
      const { send, challenge } = await challenged();
      const { response, digest } = await send({ Authorization: authorization(challenge, { auts }) });
      expect([response, digest]).toMatchObject([{ status: 200 }, { resynchronised: false }]);
    },
  );

  it('re-registers and de-registers on a reused nonce only if nc rises', async () => {
    const { ue, send, challenge, registration } = await challenged();
    const withCount = (nc: string) => authorization(challenge, { nc });
    await send({ Authorization: withCount('00000001') });

    const again = await send({ Authorization: withCount('00000002'), Expires: '1700' });
    expect(header(again.response, 'Contact')).toMatch(/;expires=1700$/);
    const replay = await send({ Authorization: withCount('00000002'), Expires: '0' });
    expect(nonceOf(replay.response)).not.toBe(nonceOf(challenge));
    await registration();

    const Contact = `<sip:127.0.0.1:${ue.port}>;expires=0`;
    const gone = await send({ Authorization: withCount('00000003'), Contact, Expires: '600000' });
    expect(header(gone.response, 'Contact')).toMatch(/;expires=0$/);
    await expect(registration()).rejects.toThrow('not registered');
    expect((await send({ Authorization: withCount('00000004') })).response).toMatchObject({ status: 401 });
  });

  it('answers a query with the binding, an unusable Contact with 400, and "*" by removing it', async () => {
    const { ue, send, challenge, registration } = await challenged();
    const withCount = (nc: number) => authorization(challenge, { nc: `0000000${nc}` });
    const own = `sip:127.0.0.1:${ue.port}`;
    await send({
      Authorization: withCount(1),
      Contact: `<sip:old.invalid>;expires=0, ${own};+sip.instance="<urn:a>"`,
    });
    const query = await send({ Authorization: withCount(2), Contact: undefined });
    expect(header(query.response, 'Contact')).toContain(`<${own}>`);
    expect((await send({ Authorization: withCount(3), Contact: '<tel:1>' })).response).toMatchObject({
      status: 400,
    });
    await send({ Authorization: withCount(4), Contact: '*', Expires: '0' });
    await expect(registration()).rejects.toThrow('not registered');
  });

  it.each([
    ['mcptt', '+g.3gpp.mcptt'],
    ['mcdata', '+g.3gpp.mcdata.sds;+g.3gpp.mcdata.fd;+g.3gpp.mcdata.ipconn'],
  ] as const)('hands the body of an authentic REGISTER to the %s server', async (service, tags) => {
    const { bench, ue, challenge } = await challenged({}, service);
    const part = { headers: [{ name: 'Content-Type', value: 'application/mikey' }], body: Buffer.of(0, 1) };
    const { contentType, body } = buildMultipart([part], 'b');
    const send = async (Authorization: string) => {
      const message = {
        ...request(ue, 'REGISTER', HOME, { Authorization, 'Content-Type': contentType }),
        body,
      };
      return { response: await exchange(ue, message, bench.port), ...(await bench.eventOf(message)) };
    };
    expect((await send(authorization(challenge, { username: 'eve' }))).evidence.token).toBeUndefined();
    const { response, parts, evidence } = await send(authorization(challenge));
    expect(header(response, 'Contact')).toContain(`>;${tags};expires`);
    expect(parts).toEqual([{ type: 'application/mikey', bytes: part.body }]);
    expect(evidence).toMatchObject({
      token: { reason: `${service}-server` },
      digest: { resynchronised: false },
    });
  });

  it('registers over TCP, and then sends its requests over UDP to the port of the Contact', async () => {
    const bench = await startBench();
    const [connection, listener] = [await tcpSocket(bench.port), await udpSocket()];
    await register(connection, bench.port, { Contact: `<sip:ue.invalid:${listener.port}>` });
    await exchange(connection, request(connection, 'SUBSCRIBE', PUBLIC_ID, { Event: 'reg' }), bench.port);
    expect(await listener.next()).toMatchObject({ method: 'NOTIFY', fromPort: bench.port });
  });
});

describe('the security agreement', () => {
  it.each([
    [{}, 'hmac-sha-1-96', 'hmac-md5-96', ';ealg=des-ede3-cbc'],
    [
      { px_MCX_IPSecAlgorithm: 'hmac_md5_96', px_MCX_CiphAlgo_Def: 'nociph' },
      'hmac-md5-96',
      'hmac-sha-1-96',
      '',
    ],
  ] as const)(
    'offers two mechanisms with SPIs that the UE does not use: %o',
    async (parameters, first, second, ealg) => {
      const { challenge, pcscf } = await offerSecurity((await startBench({ parameters })).port);
      const common = `spi-c=259;spi-s=257;port-c=${pcscf.portC};port-s=${pcscf.portS}`;
      expect(headerList(challenge, 'Security-Server')).toEqual([
        `ipsec-3gpp;alg=${first};${common};q=0.9${ealg}`,
        `ipsec-3gpp;alg=${second};${common};q=0.7${ealg}`,
      ]);
    },
  );

  it("sends responses and requests from its protected client port to the UE's protected server port", async () => {
    const bench = await startBench();
    const { client, server, challenge, pcscf, answer } = await offerSecurity(bench.port);
    const reversed = headerList(challenge, 'Security-Server').reverse().join(',');
    client.send(answer({ 'Security-Verify': reversed }), pcscf.portS);
    expect(await server.next()).toMatchObject({ status: 200, fromPort: pcscf.portC });
    expect((await bench.bus.request(sipCore.registration)).pcscf.port).toBe(pcscf.portS);

    client.send(request(server, 'SUBSCRIBE', PUBLIC_ID, { Event: 'reg' }), pcscf.portS);
    await server.next();
    const notify = await server.next();
    expect(notify).toMatchObject({ method: 'NOTIFY', fromPort: pcscf.portC });
    expect(header(notify, 'Via')).toContain(`SIP/2.0/UDP 127.0.0.1:${pcscf.portS};branch=z9hG4bK`);
  });

  it('answers a protected REGISTER on its TCP connection, and sends requests over UDP', async () => {
    const { server, pcscf, answer } = await offerSecurity((await startBench()).port);
    const connection = await tcpSocket(pcscf.portS);
    expect(
      await exchange(connection, answer({ Contact: '<sip:ue.invalid:' + server.port + '>' }), 0),
    ).toMatchObject({ status: 200 });
    await exchange(connection, request(connection, 'SUBSCRIBE', PUBLIC_ID, { Event: 'reg' }), 0);
    expect(await server.next()).toMatchObject({ method: 'NOTIFY', fromPort: pcscf.portC });
  });

  it('keeps to the way back if a NAT has changed the port', async () => {
    const { server, pcscf, answer } = await offerSecurity((await startBench()).port);
    const nat = await udpSocket();
    expect(await exchange(nat, answer(), pcscf.portS)).toMatchObject({ status: 200, fromPort: pcscf.portS });
    await exchange(nat, request(server, 'SUBSCRIBE', PUBLIC_ID, { Event: 'reg' }), pcscf.portS);
    expect(await nat.next()).toMatchObject({ method: 'NOTIFY', fromPort: pcscf.portS });
  });

  it('refuses a Security-Verify that is altered or missing with 494 and its own list', async () => {
    const bench = await startBench();
    const { client, server, challenge, pcscf, answer } = await offerSecurity(bench.port);
    const offered = header(challenge, 'Security-Server')!;
    for (const message of [
      setHeader(answer(), 'Security-Verify', offered.replace('0.9', '0.1')),
      answer({ 'Security-Verify': undefined }),
    ]) {
      client.send(message, pcscf.portS);
      const response = await server.next();
      expect([response, header(response, 'Security-Server')]).toMatchObject([{ status: 494 }, offered]);
    }
    await expect(bench.bus.request(sipCore.registration)).rejects.toThrow('not registered');
  });

  it('takes new SPIs for a re-authentication, and serves the old ports meanwhile', async () => {
    const bench = await startBench();
    const first = await offerSecurity(bench.port);
    first.client.send(first.answer(), first.pcscf.portS);
    await first.server.next();
    const second = await offerSecurity(bench.port);
    expect(second.pcscf).toMatchObject({ spiS: 260, spiC: 261 });
    second.client.send(second.answer(), second.pcscf.portS);
    expect(await second.server.next()).toMatchObject({ status: 200 });
    first.client.send(request(first.server, 'OPTIONS', HOME), first.pcscf.portS);
    expect(await first.server.next()).toMatchObject({ status: 200 });
  });
});
