import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type CaptureRecord, CaptureReader, writePcapng } from '..';

const record: CaptureRecord = {
  timeUs: 1_700_000_000_123_456,
  transport: 'udp',
  source: { address: '127.0.0.2', port: 5062 },
  destination: { address: '127.0.0.1', port: 5060 },
  payload: Buffer.from('hello'),
  interfaceIndex: 0,
};

const write = (...records: CaptureRecord[]) => writePcapng({ interfaces: ['wire', 'decrypted'], records });

function read(bytes: Buffer) {
  const reader = new CaptureReader();
  return [...reader.push(bytes), ...reader.end()];
}

describe('writePcapng', () => {
  it('counts handshakes and segments in the frame numbers', () => {
    const tcp = { ...record, transport: 'tcp' } as const;
    const reply = { ...tcp, source: tcp.destination, destination: tcp.source, payload: Buffer.alloc(20_000) };
    expect(write(record, tcp, reply, record).frames).toEqual([1, 5, 8, 9]);
  });

  it('writes IPv4-mapped addresses as IPv4', () => {
    const mapped = { ...record, source: { address: '::ffff:127.0.0.2', port: 5062 } };
    expect(write(mapped).bytes).toEqual(write(record).bytes);
  });

  it('names what it cannot write', () => {
    expect(() => write({ ...record, interfaceIndex: 2 })).toThrow('no interface 2');
    expect(() => write({ ...record, source: { address: 'ue', port: 1 } })).toThrow(
      '"ue" is not an IP address',
    );
    expect(() => write({ ...record, payload: Buffer.alloc(70_000) })).toThrow('do not fit in a UDP datagram');
  });

  it('writes what the reader reads back', () => {
    const endpoints = fc
      .tuple(fc.constantFrom(['127.0.0.1', '10.1.2.3'], ['::1', '2001:db8::a:0:1']), fc.boolean())
      .map(([addresses, swapped]) => {
        const [a, b] = addresses.map((address, at) => ({ address, port: 5060 + at }));
        return swapped ? { source: a, destination: b } : { source: b, destination: a };
      });
    const contents = fc.record(
      {
        timeUs: fc.maxSafeNat(),
        transport: fc.constantFrom('udp', 'tcp'),
        payload: fc.uint8Array({ minLength: 1 }).map((bytes) => Buffer.from(bytes)),
        interfaceIndex: fc.constantFrom(0, 1),
        comment: fc.string(),
        dissector: fc.constantFrom('rtcp', 'data'),
      },
      { requiredKeys: ['timeUs', 'transport', 'payload', 'interfaceIndex'] },
    );
    const records = fc.array(fc.tuple(endpoints, contents).map(([a, b]) => ({ ...a, ...b })));
    fc.assert(
      fc.property(records, (written) => {
        const { bytes, frames } = write(...written);
        expect(read(bytes)).toMatchObject(
          written.map(({ interfaceIndex, comment, ...rest }, at) => ({
            ...rest,
            frame: frames[at],
            interfaceName: ['wire', 'decrypted'][interfaceIndex],
          })),
        );
      }),
      { seed: 1 },
    );
  });
});
