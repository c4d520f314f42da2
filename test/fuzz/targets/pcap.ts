import { CaptureReader, writePcapng } from '@mcx/pcap';
import { type Target, valueOrLocated } from '../target';

const records = ['127.0.0.1', '::1'].flatMap((address) =>
  (['udp', 'tcp', 'tcp'] as const).map((transport, index) => ({
    timeUs: index,
    transport,
    source: { address, port: 1 },
    destination: { address, port: 2 },
    payload: Buffer.from('payload'),
    interfaceIndex: 0,
    ...(address === '::1' && index === 2 && { dissector: 'rtcp' }),
  })),
);

/** The older format, with one UDP datagram over Ethernet. */
const PCAP = [
  'd4c3b2a1 02000400 00000000 00000000 ffff0000 01000000',
  '00000000 00000000 2b000000 2b000000 000000000000 000000000000 0800',
  '4500001d 00010000 40110000 7f000001 7f000001 00010002 00090000 61',
].join('');

export default {
  seeds: () => [
    writePcapng({ interfaces: ['a'], records }).bytes,
    Buffer.from(PCAP.replaceAll(' ', ''), 'hex'),
  ],
  check(bytes) {
    const reader = new CaptureReader();
    valueOrLocated(bytes, () => [reader.push(bytes), reader.end()]);
  },
} satisfies Target;
