import {
  type McpttInfo,
  MediaType,
  mikeyMessages,
  parseSdp,
  readMcpttInfo,
  readPresence,
  writeMcpttInfo,
  writePresence,
  writeResourceLists,
} from '@mcx/bodies';
import { gms, type IncomingCall, mcpttServer } from '@mcx/contracts';
import { mcpttServerFunction } from '@mcx/mcptt-server';
import { KeyPurpose, randomKeyMaterial, srtpMasterKey } from '@mcx/mikey-sakke';
import { formatSipUri, header, headerList, parseSipUri, type SipRequest, toTagOf } from '@mcx/sip';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { CLIENT_ID, type Output, type Rig, startRig, UE_CONTACT } from '../support/mc-server-rig';

const sdp = ({ floorPort = 8004, audioLine = 'a=ptime:20' } = {}) => ({
  type: MediaType.sdp,
  bytes: Buffer.from(
    `v=0\nc=IN IP4 127.0.0.1\nm=audio 8000 RTP/SAVP 104\na=rtpmap:104 AMR-WB/16000\n${audioLine}\n` +
      `m=application ${floorPort} udp MCPTT\na=fmtp:MCPTT mc_priority=7;mc_implicit_request\n`,
  ),
});
const info = (model: McpttInfo) => ({ type: MediaType.mcpttInfo, xml: writeMcpttInfo(model) });
const outline = (output: Output[]) =>
  output.map((item) => (item.kind === 'response' ? item.status : item.kind));
const planeIn = (output: Output[]) => output.findLast((item) => item.kind === 'plane')!.plane;

const incoming: IncomingCall = {
  type: 'private',
  priority: 'normal',
  broadcast: false,
  commencement: 'manual',
  floorControl: true,
};

describe('the MCPTT server', () => {
  let rig: Rig;
  beforeEach(async () => {
    rig = await startRig(mcpttServerFunction, 'mcptt');
    await rig.deliver(rig.authorisation());
    rig.output();
  });
  afterEach(() => rig.network.close());

  async function accepted(request: SipRequest, ringing = false) {
    const { transactionId, evidence } = await rig.deliver(request);
    expect(rig.output()).toEqual([]);
    await rig.bus.request(mcpttServer.accept, { transactionId, ringing });
    const output = rig.output();
    return { evidence, output, response: output.findLast((item) => item.kind === 'response')! };
  }

  it('sets up the media plane of a group call before its 200, and stops it at the BYE', async () => {
    const group = rig.ids.groups.A;
    const { output, response } = await accepted(
      rig.request('INVITE', [], [sdp(), info({ sessionType: 'chat', requestUri: group })]),
      true,
    );
    expect(outline(output)).toEqual([100, 180, 'plane', 200]);
    const gmk = (await rig.bus.request(gms.groupKey, { group }))!;
    expect(planeIn(output)).toMatchObject({
      audio: { remote: { port: 8000 }, payloadType: 104, key: srtpMasterKey(gmk.key, 4, gmk.id, gmk.rand) },
      control: { remote: { port: 8004 } },
    });

    await rig.bus.request(mcpttServer.changePriority, { priority: 'emergency' });
    const reinvite = rig.lastRequest();
    expect([reinvite.uri, header(reinvite, 'From')]).toEqual([UE_CONTACT, header(response, 'To')]);
    expect(headerList(reinvite, 'Record-Route')).toEqual(headerList(response, 'Record-Route').reverse());
    expect(readMcpttInfo(rig.partsOf(reinvite)[1]!.xml!.clear)).toMatchObject({
      sessionType: 'chat',
      callingGroupId: group,
      emergency: true,
    });

    expect(planeIn((await accepted(rig.request('BYE', [], [], response))).output)).toEqual({});
    expect((await accepted(rig.request('BYE', [], [], response))).response.status).toBe(481);
  });

  it("derives the key of the UE's private call from its PCK with CS ID 0", async () => {
    const pck = randomKeyMaterial(KeyPurpose.Pck);
    const audioLine = `a=key-mgmt:mikey ${rig.seal(pck, rig.ids.users.B).toString('base64')}`;
    const { evidence, output } = await accepted(
      rig.request('INVITE', [], [sdp({ audioLine }), info({ sessionType: 'private' })]),
    );
    expect(evidence.key).toEqual({ signatureValid: true, keyRecovered: true });
    expect(planeIn(output).audio!.key).toMatchObject(srtpMasterKey(pck.key, 0, pck.id, pck.rand));
  });

  it('takes a private call to the UE through PRACK, ACK and BYE', async () => {
    await rig.bus.request(mcpttServer.invite, incoming);
    const invite = rig.lastRequest();
    const pck = rig.unseal(mikeyMessages(parseSdp(rig.partsOf(invite)[0]!.bytes).media[0]!.lines)[0]!).key!;
    expect([invite.uri, header(invite, 'CSeq')]).toEqual([UE_CONTACT, '4711 INVITE']);

    await rig.deliver(
      rig.response(invite, 180, [
        ['RSeq', 9],
        ['Record-Route', headerList(invite, 'Record-Route')],
      ]),
    );
    await rig.bus.request(mcpttServer.prack);
    const prack = rig.lastRequest();
    expect(['CSeq', 'RAck', 'Route'].map((name) => header(prack, name))).toEqual([
      '4712 PRACK',
      '9 4711 INVITE',
      undefined,
    ]);

    await rig.deliver(rig.response(invite, 200, [], [sdp()]));
    expect(planeIn(rig.output()).audio!.key).toMatchObject(srtpMasterKey(pck.key, 1, pck.id, pck.rand));
    await rig.bus.request(mcpttServer.ack);
    expect(header(rig.lastRequest(), 'CSeq')).toBe('4711 ACK');

    await rig.bus.request(mcpttServer.bye, { dialog: 'call' });
    const bye = rig.lastRequest();
    expect([bye.uri, header(bye, 'CSeq'), toTagOf(bye)]).toEqual([
      'sip:dialog@127.0.0.1:7000',
      '4713 BYE',
      'ue',
    ]);
    await rig.deliver(rig.response(bye, 200));
    expect(planeIn(rig.output())).toEqual({});
  });

  it('forgets a call that the UE declined', async () => {
    await rig.bus.request(mcpttServer.invite, { ...incoming, type: 'prearranged' });
    await rig.deliver(rig.response(rig.lastRequest(), 480));
    await expect(rig.bus.request(mcpttServer.bye, { dialog: 'call' })).rejects.toThrow('there is no call');
  });

  it('carries a call on a pre-established session', async () => {
    const session = await accepted(rig.request('INVITE', [], [sdp()]));
    expect(header(session.response, 'Contact')).toMatch(/^<sip:sessionB@cf.mcptt-op.gov>;/);
    expect(Object.keys(planeIn(session.output))).toEqual(['control']);

    const nested = rig.multipart([sdp({ floorPort: 8008 }), info({ requestUri: rig.ids.groups.A })]);
    const headers = [
      { name: 'Content-Type', value: nested.contentType },
      { name: 'body', value: nested.body.toString() },
    ];
    const uris = [formatSipUri({ ...parseSipUri(`sip:${rig.ids.groups.A}`), headers }), 'not a URI'];
    const refer = await accepted(
      rig.request('REFER', [], [{ type: MediaType.resourceLists, xml: writeResourceLists({ uris }) }]),
    );
    const [readable, unreadable] = refer.evidence.referredBodies!;
    expect([readMcpttInfo(readable![1]!.xml!.clear), unreadable]).toEqual([
      { requestUri: rig.ids.groups.A },
      [],
    ]);
    expect(header(refer.response, 'Refer-Sub')).toBe('false');

    await rig.bus.request(mcpttServer.connect, { confirmed: true });
    const connected = rig.output();
    expect(outline(connected)).toEqual(['plane', 'control']);
    expect(planeIn(connected)).toMatchObject({
      audio: { payloadType: 104 },
      control: { remote: { port: 8008 } },
    });
    expect(Object.keys(planeIn((await accepted(rig.request('REFER', []))).output))).toEqual(['control']);

    await rig.bus.request(mcpttServer.bye, { dialog: 'session', toSessionUri: true });
    expect(rig.lastRequest().uri).toBe('sip:sessionB@cf.mcptt-op.gov');
  });

  it('protects with the downloaded CSK from then on', async () => {
    await rig.bus.request(mcpttServer.message, { type: 'cskDownload' });
    const { key, signature } = rig.unseal(Buffer.from(rig.lastRequest().body.toString(), 'base64'));
    expect(signature.status).toBe('valid');
    rig.client.csk = key!;
    await rig.bus.request(mcpttServer.message, { type: 'locationConfiguration' });
    expect(readMcpttInfo(rig.partsOf(rig.lastRequest())[0]!.xml!.clear)).toEqual({
      requestUri: rig.ids.users.A,
    });
  });

  describe('presence', () => {
    const presence = (expires: number) => [['Event', 'presence'] as const, ['Expires', expires] as const];
    const notified = (notify: SipRequest) => readPresence(rig.partsOf(notify)[0]!.xml!.clear, 'mcptt');
    const publish = (expires: number, model: object) =>
      accepted(
        rig.request('PUBLISH', presence(expires), [
          { type: MediaType.pidf, xml: writePresence({ entity: 'x', tuples: [], ...model }, 'mcptt') },
        ]),
      );

    it('keeps one dialog for each user, and repeats the p-id', async () => {
      const { A, B } = rig.ids.users;
      await accepted(rig.request('SUBSCRIBE', presence(60), [info({ requestUri: A })]));
      const ofB = (await accepted(rig.request('SUBSCRIBE', presence(60), [info({ requestUri: B })])))
        .response;
      await publish(60, { publicationId: 'p7' });
      await rig.bus.request(mcpttServer.notifyAffiliation, {
        user: B,
        status: 'affiliating',
        afterPublish: true,
      });
      const notify = rig.lastRequest();
      expect(header(notify, 'Call-ID')).toBe(header(ofB, 'Call-ID'));
      expect(notified(notify)).toMatchObject({
        entity: B,
        publicationId: 'p7',
        tuples: [{ affiliations: [{ status: 'affiliating' }] }],
      });

      await accepted(rig.request('SUBSCRIBE', presence(0), [], ofB));
      await expect(
        rig.bus.request(mcpttServer.notifyAffiliation, { user: B, afterPublish: false }),
      ).rejects.toThrow('no subscription');
      await rig.bus.request(mcpttServer.notifyAffiliation, { user: A, afterPublish: false });
      expect(notified(rig.lastRequest())).toEqual({
        entity: A,
        tuples: [{ id: CLIENT_ID, affiliations: [{ group: rig.ids.groups.A }] }],
      });
    });

    it.each([
      [60, [{ id: 'alias', status: 'activated' }]],
      [0, undefined],
    ])('lists the aliases after a PUBLISH that expires in %i', async (expires, functionalAliases) => {
      await accepted(
        rig.request('SUBSCRIBE', presence(60), [
          info({ requestType: 'functional-alias-status-determination' }),
        ]),
      );
      await publish(expires, {
        aliasPublicationId: 'f1',
        tuples: [{ id: CLIENT_ID, functionalAliases: [{ id: 'alias' }] }],
      });
      await rig.bus.request(mcpttServer.notifyAliases, { afterPublish: true });
      expect(notified(rig.lastRequest())).toEqual({
        entity: rig.ids.users.A,
        aliasPublicationId: 'f1',
        tuples: [{ id: CLIENT_ID, functionalAliases }],
      });
    });
  });
});
