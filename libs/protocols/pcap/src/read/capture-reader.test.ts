import { DecodeError, uintBytes } from '@mcx/wire';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CaptureReader, looksLikeCapture, writePcapng } from '..';
import { TcpFlag } from '../numbers';
import { tcpPacket, udpPacket } from '../write/ip-packets';

const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const ue = { address: '10.0.0.2', port: 5062 };
const ss = { address: '10.0.0.1', port: 5060 };
const udp = udpPacket(ue, ss, Buffer.from('hello'));

/** A big-endian pcap file with nanosecond times. */
function pcap(frames: Buffer[], linkType = 101, snapLength = Infinity) {
  const words = (...values: number[]) => values.map((value) => uintBytes(value, 4));
  const records = frames.flatMap((frame) => {
    const kept = frame.subarray(0, snapLength);
    return [...words(7, 5999, kept.length, frame.length), kept];
  });
  return Buffer.concat([...words(0xa1b23c4d, 0x00020004, 0, 0, 0, linkType), ...records]);
}

function read(file: Buffer, chunkLength = file.length) {
  const reader = new CaptureReader();
  const events = [];
  for (let at = 0; at < file.length; at += chunkLength)
    events.push(...reader.push(file.subarray(at, at + chunkLength)));
  return [...events, ...reader.end()];
}

const summary = (file: Buffer) =>
  read(file).map((event) =>
    event.kind === 'problem'
      ? `${event.frame} ${event.reason}`
      : [event.frame, event.payload, event.streamStart ?? []].flat().join(' '),
  );

describe('link types', () => {
  it.each([
    ['raw IP', 101, ''],
    ['Ethernet', 1, '020000000001 020000000002 0800'],
    ['stacked VLANs', 1, '020000000001 020000000002 88a8 0001 8100 0002 0800'],
    ['Linux cooked v1', 113, '0000 0304 0006 0000000000000000 0800'],
    ['Linux cooked v2', 276, '0800 0000 00000001 0304 00 06 0000000000000000'],
    ['BSD loopback', 0, '02000000'],
    ['OpenBSD loopback', 108, '00000002'],
  ])('reads %s, an octet at a time and without the trailer', (_name, linkType, header) => {
    const file = pcap([Buffer.concat([hex(header), udp, hex('0000')])], linkType);
    const payload = Buffer.from('hello');
    expect(read(file, 1)).toEqual([
      { kind: 'packet', frame: 1, timeUs: 7_000_005, transport: 'udp', source: ue, destination: ss, payload },
    ]);
  });

  it('passes over ARP, and reports an unknown link type once', () => {
    expect(summary(pcap([hex('ffffffffffff 020000000002 0806 0001')], 1))).toEqual([]);
    expect(summary(pcap([udp, udp], 105))).toEqual(['1 frames of link type 105 are not supported']);
  });
});

describe('IP fragments', () => {
  const datagram = udp.subarray(20);
  const ipv4 = (flags: string, body: Buffer) =>
    Buffer.concat([
      hex('4500'),
      uintBytes(20 + body.length, 2),
      hex(`0007 ${flags} 4011 0000 0a000002 0a000001`),
      body,
    ]);
  const ipv6 = (flags: string, body: Buffer) =>
    Buffer.concat([
      hex('60000000'),
      uintBytes(16 + body.length, 2),
      hex(`0040 ${'1'.padStart(32, '0').repeat(2)} 2c00 0104 00000000 1100 ${flags} 00000007`),
      body,
    ]);
  const [head, tail] = [datagram.subarray(0, 8), datagram.subarray(8)];

  it('reassembles them in any order', () => {
    expect(summary(pcap([ipv4('0001', tail), ipv4('0001', tail), ipv4('2000', head)]))).toEqual(['3 hello']);
    expect(summary(pcap([ipv6('0001', head), ipv6('0008', tail)]))).toEqual(['2 hello']);
  });

  it('reports a datagram that stays incomplete', () => {
    expect(summary(pcap([ipv4('0001', tail)]))).toEqual([
      '1 other fragments of this IP datagram are missing',
    ]);
  });
});

describe('TCP', () => {
  const segment = (sequence: number, text: string, flags = 0) =>
    tcpPacket(ue, ss, { sequence, acknowledged: 0, flags }, Buffer.from(text));
  const syn = (sequence: number) => segment(sequence, '', TcpFlag.Syn);

  it('gives each octet once and in order, across the wrap of the sequence number', () => {
    const frames = [
      syn(-3),
      segment(-2, 'ab'),
      segment(2, 'ef'),
      segment(-2, 'ab'),
      segment(-1, 'bcd'),
      syn(-3),
    ];
    expect(summary(pcap([...frames, segment(4, 'g')]))).toEqual(['2 ab opened', '5 cd', '3 ef', '7 g']);
  });

  it('joins a stream midway, and starts afresh when the ports are reused', () => {
    expect(summary(pcap([segment(900, 'ab'), syn(5), segment(6, 'cd')]))).toEqual([
      '1 ab joined',
      '3 cd opened',
    ]);
  });

  it('skips a hole once the peer has acknowledged it, or at the end', () => {
    const ack = tcpPacket(ss, ue, { sequence: 0, acknowledged: 7, flags: TcpFlag.Ack }, Buffer.alloc(0));
    const holed = [segment(0, 'ab'), segment(5, 'fg')];
    const gap = ['2 3 octets of the TCP stream before this frame are missing', '2 fg afterGap'];
    expect(summary(pcap([...holed, ack, udp]))).toEqual(['1 ab joined', ...gap, '4 hello']);
    expect(summary(pcap([...holed, udp]))).toEqual(['1 ab joined', '3 hello', ...gap]);
  });

  it('does not hold segments without limit', () => {
    const frames = Array.from({ length: 300 }, (_, at) => segment(10 + at, 'x'));
    expect(new CaptureReader().push(pcap([syn(0), ...frames]))).toHaveLength(301);
  });
});

describe('bad input', () => {
  const records = [{ timeUs: 1, source: ue, destination: ss, payload: udp, interfaceIndex: 0 }].flatMap(
    (record) => [
      { ...record, transport: 'tcp' as const },
      { ...record, transport: 'udp' as const, dissector: 'data' },
    ],
  );
  const pcapng = writePcapng({ interfaces: ['wire'], records }).bytes;

  it('tells captures from other files', () => {
    expect([pcapng, pcap([]), Buffer.from('REGISTER'), hex('0a')].map(looksLikeCapture)).toEqual([
      true,
      true,
      false,
      false,
    ]);
    expect(() => read(Buffer.from('REGISTER'))).toThrow(DecodeError);
    expect(() => read(Buffer.alloc(0))).toThrow('neither pcap nor pcapng');
  });

  it('reports truncation, a snap length and a damaged record, and keeps what came before', () => {
    expect(summary(pcap([udp, udp]).subarray(0, -1))).toEqual([
      '1 hello',
      '2 the file is truncated: it ends inside the record at offset 73',
    ]);
    expect(summary(pcap([udp], 101, 30))).toEqual(["1 the snap length kept 30 of this frame's 33 octets"]);
    expect(summary(Buffer.concat([pcap([udp]), Buffer.alloc(16, 0x7f)]))).toEqual([
      '1 hello',
      '2 the file is damaged at offset 73: a record claims 2139062159 octets',
    ]);
  });

  it('gives the same events for a damaged file however it is cut into chunks, and never throws', () => {
    const files = fc.constantFrom(pcapng, pcap([udp, udpPacket({ address: '::1', port: 1 }, ss, udp)]));
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 6 });
    fc.assert(
      fc.property(files, edits, fc.integer({ min: 1, max: 50 }), (intact, changes, chunkLength) => {
        const file = Buffer.from(intact);
        for (const [at, octet] of changes) file[4 + (at % (file.length - 4))] = octet;
        expect(read(file, chunkLength)).toEqual(read(file));
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});
