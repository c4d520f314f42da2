import { uintBytes } from '@mcx/wire';

export interface SenderInfo {
  /** Milliseconds since 1970. */
  readonly timeMs: number;
  readonly rtpTimestamp: number;
  readonly packetCount: number;
  readonly octetCount: number;
}

export interface RtcpReport {
  readonly ssrc: number;
  readonly cname: string;
  /** Present for a sender report, absent for a receiver report. */
  readonly sender?: SenderInfo;
}

const SENDER_REPORT = 200;
const RECEIVER_REPORT = 201;
const SOURCE_DESCRIPTION = 202;
const CNAME_ITEM = 1;
const SECONDS_FROM_1900_TO_1970 = 2_208_988_800;

/** The smallest compound packet that RFC 3550 6.1 allows: a report without report blocks, then a CNAME. */
export function encodeRtcpReport({ ssrc, cname, sender }: RtcpReport): Buffer {
  const report = sender
    ? rtcpPacket(SENDER_REPORT, 0, ssrc, senderInfo(sender))
    : rtcpPacket(RECEIVER_REPORT, 0, ssrc, Buffer.alloc(0));
  return Buffer.concat([report, rtcpPacket(SOURCE_DESCRIPTION, 1, ssrc, cnameItems(cname))]);
}

const rtcpPacket = (type: number, count: number, ssrc: number, body: Buffer): Buffer =>
  Buffer.concat([Buffer.of(0x80 | count, type), uintBytes(1 + body.length / 4, 2), uintBytes(ssrc, 4), body]);

function senderInfo({ timeMs, rtpTimestamp, packetCount, octetCount }: SenderInfo): Buffer {
  const seconds = Math.floor(timeMs / 1000) + SECONDS_FROM_1900_TO_1970;
  const fraction = ((timeMs % 1000) / 1000) * 2 ** 32;
  const words = [seconds, fraction, rtpTimestamp, packetCount, octetCount];
  return Buffer.concat(words.map((word) => uintBytes(word >>> 0, 4)));
}

/** The item list ends with one to four zero octets (RFC 3550 6.5). */
function cnameItems(cname: string): Buffer {
  const text = Buffer.from(cname);
  if (text.length > 255) throw new RangeError(`A CNAME holds 255 octets, not ${text.length}`);
  return Buffer.concat([Buffer.of(CNAME_ITEM, text.length), text, Buffer.alloc(4 - ((2 + text.length) % 4))]);
}
