// The MESSAGE requests of TS 24.379 14.2.2. Each prepares the relay for what it tells the UE.
import type { Draft } from '@mcx/app-server';
import {
  type ClearPart,
  keyManagementLine,
  type MbmsUsage,
  MediaType,
  sdpLines,
  writeMbmsUsage,
  writeSdp,
} from '@mcx/bodies';
import { mbmsBearer, mbmsRelay, sipCore, type SrtpKey } from '@mcx/contracts';
import { CsId, KeyPurpose } from '@mcx/mikey-sakke';
import type { BenchLink } from '@mcx/service-kit';
import { type Endpoint, isIpv6 } from '@mcx/wire';
import { newKeyFrom } from './key-delivery';
import { participatingMessage } from './location-messages';
import { keyOfItsOwnId } from './media/media-keys';

/** The port of a subchannel that Map Group To Bearer will place. */
const UNDETERMINED_PORT = 9;
const MISSION_CRITICAL_VOICE_QCI = 65;
/** One service area, number 1, coded as the MBMS-Service-Area AVP. */
const SERVICE_AREA = Buffer.from('000001', 'hex');
const MULTICAST_TTL = 1;

const tmgi = Buffer.from(mbmsBearer.tmgi, 'hex');
const usagePart = (usage: MbmsUsage): ClearPart => ({
  type: MediaType.mbmsUsage,
  xml: writeMbmsUsage(usage),
});

/** Undefined where SRTP is waived. An MSCCK has no crypto session of its own, and is used as a MuSiK is (TS 33.180 H.4). */
async function multicastKey(
  link: BenchLink,
  purpose: KeyPurpose,
): Promise<{ srtp: SrtpKey; mikey: Buffer } | undefined> {
  if (link.config.waive.includes('srtp')) return undefined;
  const { key, mikey } = await newKeyFrom(link, link.ids.serverPsi, purpose);
  return { srtp: keyOfItsOwnId(key, CsId.MusikControl), mikey };
}

function description(
  { config: { network } }: BenchLink,
  { address, port }: Endpoint,
  mikey?: Buffer,
): Buffer {
  const typed = (host: string) => `IN ${isIpv6(host) ? 'IP6' : 'IP4'} ${host}`;
  const undetermined = `c=${isIpv6(address) ? 'IN IP6 mbms.invalid' : 'IN IP4 0.0.0.0'}`;
  const control = { media: 'application', protocol: 'udp', formats: ['MCPTT'] };
  const { payloadType } = mbmsBearer;
  return writeSdp({
    session: sdpLines('v=0', `o=- 1 1 ${typed(network.advertise)}`, 's=-', 't=0 0'),
    media: [
      {
        media: 'audio',
        port: UNDETERMINED_PORT,
        protocol: mikey ? 'RTP/SAVP' : 'RTP/AVP',
        formats: [String(payloadType)],
        lines: sdpLines('i=speech', undetermined, `a=rtpmap:${payloadType} AMR-WB/16000/1`),
      },
      { ...control, port: UNDETERMINED_PORT, lines: sdpLines(undetermined) },
      {
        ...control,
        port,
        lines: sdpLines(
          `c=${typed(address)}${network.mbmsAddress ? `/${MULTICAST_TTL}` : ''}`,
          mikey && keyManagementLine(mikey),
        ),
      },
    ],
  });
}

/** 14.2.2.2. Without a multicast address, the bearer goes to the UE's own. */
export async function announceBearer(link: BenchLink): Promise<Draft> {
  const address = link.config.network.mbmsAddress ?? (await link.request(sipCore.registration)).source;
  if (address === undefined) throw new Error("the UE's address is not known: set network.mbmsAddress");
  const mscck = await multicastKey(link, KeyPurpose.Mscck);
  const generalPurpose = await link.request(mbmsRelay.open, { address, key: mscck?.srtp });
  const announcement = {
    tmgi,
    qci: MISSION_CRITICAL_VOICE_QCI,
    serviceAreas: [SERVICE_AREA],
    generalPurposeLine: mbmsBearer.lines.generalPurpose,
  };
  return participatingMessage(link.ids, [
    usagePart({ announcement }),
    { type: MediaType.sdp, disposition: 'render', bytes: description(link, generalPurpose, mscck?.mikey) },
  ]);
}

/** 14.2.2.5. */
export async function downloadMusik(link: BenchLink): Promise<Draft> {
  const musik = await multicastKey(link, KeyPurpose.Musik);
  if (musik) await link.request(mbmsRelay.protectFloorControl, musik.srtp);
  const keyParts = musik
    ? [{ type: MediaType.mikey, bytes: Buffer.from(musik.mikey.toString('base64')) }]
    : [];
  return participatingMessage(link.ids, [usagePart({ defaultMusik: true }), ...keyParts]);
}

/** 14.2.2.4. */
export const cancelBearer = ({ ids }: BenchLink): Draft =>
  participatingMessage(ids, [usagePart({ announcement: { tmgi } })]);
