import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Ssrc } from '@mcx/contracts';
import { encodeRtp } from '@mcx/srtp';

const FRAME_MS = 20;
const SAMPLES_PER_MS = 16;

/** RFC 4867 4.3, bandwidth-efficient: no mode request, then one good frame of type 0, filled with noise. */
const noiseFrame = (): Buffer => Buffer.concat([Buffer.of(0xf0, 0x40), randomBytes(15), Buffer.of(0)]);

/** User B's speech as RTP packets, each at its time. The clock gives their numbers, so that spurts follow on. */
export async function* talkSpurt(payloadType: number, ms: number): AsyncGenerator<Buffer> {
  const first = Math.floor(performance.now() / FRAME_MS);
  for (let frame = first; (frame - first) * FRAME_MS < ms; frame++) {
    yield encodeRtp({
      payloadType,
      ssrc: Ssrc.userB,
      marker: frame === first,
      sequenceNumber: frame % 2 ** 16,
      timestamp: (frame * FRAME_MS * SAMPLES_PER_MS) % 2 ** 32,
      payload: noiseFrame(),
    });
    await sleep(FRAME_MS);
  }
}
