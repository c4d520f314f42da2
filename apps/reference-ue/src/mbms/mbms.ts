import {
  connectionAddress,
  type MbmsAnnouncement,
  type MbmsListeningStatus,
  MediaType,
  mikeyMessages,
  parseSdp,
  readMbmsUsage,
  rtpMaps,
  type Sdp,
  writeMbmsUsage,
} from '@mcx/bodies';
import {
  decodeRtcpDatagram,
  looksLikeRtcp,
  type MediaControlFields,
  type MediaControlMessage,
} from '@mcx/media-control';
import { CsId, KeyPurpose } from '@mcx/mikey-sakke';
import type { SipRequest } from '@mcx/sip';
import { SrtpContext } from '@mcx/srtp';
import type { Calls } from '../calls/calls';
import type { Client } from '../client';
import { streamKey } from '../media/media-keys';
import { fail } from '../runtime/failure';
import type { Lifetime } from '../runtime/lifetime';
import type { ReceivedParts } from '../security/protected-link';
import { infoPart } from '../services/parts';
import { sendMessage } from '../services/server-requests';
import { assertedIdentity } from '../sip/headers';
import { reject } from '../sip/rejection';
import { listenToSubchannel } from './subchannel';

interface Bearer {
  readonly tmgi: Buffer;
  readonly sdp: Sdp;
  /** The MBMS public service identity. */
  readonly server?: string;
  readonly mscck?: SrtpContext;
  readonly lifetime: Lifetime;
}

/** Announced MBMS bearers and the calls on them (TS 24.379 14.3, TS 24.380 10.3). Reception is always good. */
export class Mbms {
  private readonly bearers = new Map<string, Bearer>();
  /** By group. */
  private readonly conversations = new Map<string, Lifetime>();
  private musik?: SrtpContext;

  constructor(
    private readonly client: Client,
    private readonly calls: Calls,
  ) {}

  /** Takes the announcement or the MuSiK, if the message has one. */
  receive(message: SipRequest, parts: ReceivedParts): void {
    const xml = parts.xml(MediaType.mbmsUsage);
    const { announcement, defaultMusik } = xml ? readMbmsUsage(xml) : {};
    if (defaultMusik) this.musik = this.contextOf(parts.mikey, KeyPurpose.Musik);
    if (announcement?.serviceAreas) this.store(announcement, message, parts);
    else if (announcement) this.discard(announcement.tmgi);
  }

  private contextOf(mikey: Buffer | undefined, purpose: KeyPurpose): SrtpContext | undefined {
    const { keyring, configuration } = this.client;
    return (
      mikey &&
      new SrtpContext(streamKey(keyring.open(mikey, purpose, configuration.serverUri), CsId.MusikControl))
    );
  }

  private store(
    { tmgi, generalPurposeLine = 0 }: MbmsAnnouncement,
    message: SipRequest,
    parts: ReceivedParts,
  ): void {
    const sdp = parseSdp(parts.bytes(MediaType.sdp) ?? reject(488, 'an announcement without SDP'));
    const section = sdp.media[generalPurposeLine - 1];
    const mscck = this.contextOf(mikeyMessages(section?.lines ?? [])[0], KeyPurpose.Mscck);
    const bearer = {
      tmgi,
      sdp,
      mscck,
      server: assertedIdentity(message),
      lifetime: this.client.lifetime.child(),
    };
    this.bearers.get(tmgi.toString('hex'))?.lifetime.close();
    this.bearers.set(tmgi.toString('hex'), bearer);
    if (!section) return;
    bearer.lifetime.runAfterDrain(async () => {
      const subchannel = { address: connectionAddress(sdp, section) ?? '', port: section.port };
      await listenToSubchannel(bearer.lifetime, this.client.address, subchannel, (bytes) => {
        for (const { type, fields } of this.open(bearer, bytes))
          if (type === 'mapGroupToBearer') bearer.lifetime.run(() => this.map(bearer, fields));
      });
      this.report(bearer, { listening: true, generalPurpose: true });
    });
  }

  private discard(tmgi: Buffer): void {
    const bearer = this.bearers.get(tmgi.toString('hex'));
    if (!bearer) return;
    this.bearers.delete(tmgi.toString('hex'));
    bearer.lifetime.close();
    this.client.lifetime.runAfterDrain(() =>
      this.report(bearer, { listening: false, generalPurpose: false }),
    );
  }

  /** The message is repeated for as long as the conversation lasts. */
  private async map(
    announced: Bearer,
    { mbmsGroupId: group, tmgi, mbmsSubchannel }: MediaControlFields,
  ): Promise<void> {
    const { address: own, behaviour } = this.client;
    const session = this.calls.carrier;
    const bearer = tmgi && this.bearers.get(tmgi.toString('hex'));
    const call = session?.call;
    if (!bearer || !mbmsSubchannel || !session || !call || group === undefined) return;
    if (call.description.peer !== group || this.conversations.has(group)) return;

    const conversation = bearer.lifetime.child();
    this.conversations.set(group, conversation);
    conversation.onClose(() => this.conversations.delete(group));
    conversation.onClose(session.media.lifetime.onClose(() => conversation.close()));
    const { address, audioLine, mediaPort, floorPort } = mbmsSubchannel;
    const payloadType = rtpMaps(announced.sdp.media[audioLine - 1]?.lines ?? [])[0]?.payloadType;
    const receive = (bytes: Buffer): void => {
      if (!looksLikeRtcp(bytes)) {
        if (behaviour.at('heeds', true, 'bearerSpeech')) session.media.speech.receive(bytes, payloadType);
        return;
      }
      for (const message of this.open(announced, bytes)) {
        if (message.type === 'unmapGroupToBearer' && message.fields.mbmsGroupId === group)
          conversation.close();
        if (message.name === 'MCPT' && behaviour.at('heeds', true, 'bearerFloorControl'))
          call.receive(message);
      }
    };
    for (const port of floorPort === undefined ? [mediaPort] : [mediaPort, floorPort])
      await listenToSubchannel(conversation, own, { address, port }, receive);
    this.report(bearer, { listening: true, sessionId: session.identity });
  }

  /** The MKI tells the two keys apart. A bearer that has neither is not protected. */
  private open({ mscck }: Bearer, bytes: Buffer): MediaControlMessage[] {
    const contexts = [mscck, this.musik].filter((context) => context !== undefined);
    const opened = contexts.map((context) => context.unprotectRtcp(bytes).packet).find(Boolean);
    const packet = contexts.length === 0 ? bytes : (opened ?? fail('SRTCP on the MBMS bearer is discarded'));
    return decodeRtcpDatagram(packet).messages.map((message) =>
      this.client.behaviour.at('floorReceived', message),
    );
  }

  /** TS 24.379 14.3.3.2. */
  private report({ tmgi, server }: Bearer, status: Omit<MbmsListeningStatus, 'tmgis'>): void {
    const usage = {
      type: MediaType.mbmsUsage,
      xml: writeMbmsUsage({ status: { ...status, tmgis: [tmgi] } }),
    };
    sendMessage(this.client, [infoPart('mcptt', { requestUri: this.client.userId }), usage], { to: server });
  }
}
