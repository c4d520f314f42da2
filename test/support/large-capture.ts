import { closeSync, openSync, writeSync } from 'node:fs';
import type { CapturedPacket } from '@mcx/pcap';
import { hex, packetiser, pcapHeader, pcapRecord, udp, withoutSrtcp } from './captures';

/** AMR-WB at 23.85 kbit/s under SRTP, with tag and MKI. */
const VOICE = Buffer.concat([hex('8063 0001 00000140 12345678'), Buffer.alloc(82, 0x5a)]);

/** The same traffic with other Call-IDs of the same length. */
function inRound(piece: CapturedPacket, round: number) {
  const text = piece.payload
    .toString('latin1')
    .replace(/^(Call-ID: ).{5}/gm, (_, name) => name + round.toString(36).padStart(5, '0'));
  return { ...piece, payload: Buffer.from(text, 'latin1') };
}

/** Repeats the capture of a run until the file has this size, with voice packets after each of its packets. */
export function writeLargeCapture(runCapture: string, file: string, octets: number, voicePerPacket = 200) {
  const traffic = withoutSrtcp(runCapture);
  const packetsOf = packetiser();
  const { source, destination } = traffic[0];
  const voice = udp({
    source: { ...source, port: 20_000 },
    destination: { ...destination, port: 20_002 },
    payload: VOICE,
  });
  const descriptor = openSync(file, 'w');
  let written = writeSync(descriptor, pcapHeader('Ethernet'));
  for (let round = 0, timeMs = 0; written < octets; round++) {
    for (const piece of traffic) {
      timeMs += 1000;
      const record = pcapRecord(voice, timeMs, 'Ethernet');
      for (const packet of packetsOf(inRound(piece, round)))
        written += writeSync(descriptor, pcapRecord(packet, timeMs, 'Ethernet'));
      written += writeSync(descriptor, Buffer.alloc(record.length * voicePerPacket, record));
    }
  }
  closeSync(descriptor);
}
