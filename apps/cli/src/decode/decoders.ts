import { decodeMcdata } from '@mcx/mcdata';
import { decodeRtcpDatagram, displayName } from '@mcx/media-control';
import { decodeMikey } from '@mcx/mikey-sakke';
import { decodeMonp } from '@mcx/monp';
import { decodeSip } from './sip';

export interface Decoder {
  readonly title: string;
  /** Its messages are text themselves, which an editor may have changed. */
  readonly isSipText?: boolean;
  /** Gives plain data, or throws a DecodeError. */
  decode(bytes: Buffer): object;
}

function decodeRtcp(bytes: Buffer): object {
  const { messages, otherPackets } = decodeRtcpDatagram(bytes);
  return { messages: messages.map((message) => ({ title: displayName(message), ...message })), otherPackets };
}

export const decoders: ReadonlyMap<string, Decoder> = new Map(
  Object.entries({
    sip: { title: 'a SIP message', isSipText: true, decode: decodeSip },
    rtcp: { title: 'plain RTCP', decode: decodeRtcp },
    mikey: { title: 'a MIKEY message', decode: decodeMikey },
    mcdata: { title: 'an MCData message', decode: decodeMcdata },
    monp: { title: 'a MONP message', decode: decodeMonp },
  }),
);
