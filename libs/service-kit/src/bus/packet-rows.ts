// Each voice packet makes three events. As rows without field names, they are cheaper to encode.
import type { BenchEvent, Direction, PacketEvent, Transit, VoiceEvent } from '@mcx/contracts';

export type PacketRow = readonly [
  payloadOrSpeech: Buffer | boolean,
  packetId: string,
  timeUs: number,
  direction: Direction,
  transport: Transit['transport'],
  sourceAddress: string,
  sourcePort: number,
  destinationAddress: string,
  destinationPort: number,
];

export function rowOf(event: PacketEvent | VoiceEvent): PacketRow {
  const { packetId, timeUs, direction, transport, source: from, destination: to } = event.transit;
  const content = event.kind === 'packet' ? event.payload : event.speech;
  return [content, packetId, timeUs, direction, transport, from.address, from.port, to.address, to.port];
}

export function eventOf(sent: BenchEvent | PacketRow): BenchEvent {
  if ('kind' in sent) return sent;
  const [content, packetId, timeUs, direction, transport, from, fromPort, to, toPort] = sent;
  const [source, destination] = [
    { address: from, port: fromPort },
    { address: to, port: toPort },
  ];
  const transit = { packetId, timeUs, direction, transport, source, destination };
  return typeof content === 'boolean'
    ? { kind: 'voice', transit, speech: content }
    : { kind: 'packet', transit, payload: content };
}
