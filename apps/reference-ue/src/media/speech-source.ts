import { randomFillSync, randomInt } from 'node:crypto';
import { encodeRtp, type RtpPacket, SrtpContext, type SrtpParameters } from '@mcx/srtp';
import type { SpeechListener } from '../device';

export const FRAME_MS = 20;
const SAMPLES_PER_MS = 16;

/** RFC 4867 4.3, bandwidth-efficient: no mode request, then one good frame of type 0, whose 132 bits begin with noise. */
const AMR_WB_FRAME = Buffer.concat([Buffer.of(0xf0, 0x40), Buffer.alloc(16)]);
export const newFrame = (): Buffer => randomFillSync(Buffer.from(AMR_WB_FRAME), 2, 15);

/**
 * The client's SRTP packets. It outlives the calls, because a group's key and the assigned SSRC may too,
 * and AES-GCM must never see a packet index twice (RFC 7714 8.4).
 */
export class SpeechSource {
  private readonly contexts = new Map<string, SrtpContext>();
  private sequenceNumber = randomInt(2 ** 15);
  private timestamp = 0;

  constructor(private readonly onSpeech?: SpeechListener) {}

  nextPacket(key: SrtpParameters, header: Pick<RtpPacket, 'payloadType' | 'ssrc' | 'marker'>): Buffer {
    const name = key.masterKey.toString('hex');
    const context = this.contexts.get(name) ?? new SrtpContext(key);
    this.contexts.set(name, context);
    // The clock runs on between talk spurts.
    const next = this.timestamp + FRAME_MS * SAMPLES_PER_MS;
    this.timestamp = header.marker ? Math.max(next, Math.floor(performance.now()) * SAMPLES_PER_MS) : next;
    this.sequenceNumber = (this.sequenceNumber + 1) % 2 ** 16;
    const counters = { sequenceNumber: this.sequenceNumber, timestamp: this.timestamp % 2 ** 32 };
    const packet = { ...header, ...counters, payload: newFrame() };
    this.onSpeech?.('said', packet);
    return context.protectRtp(encodeRtp(packet));
  }
}
