import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { hex, packetiser, pcap, pieces, readPackets, tcp, udp, withoutSrtcp } from '../support/captures';
import { mcxCheck, register } from '../support/check';
import { mcx, mcxRun, scratchFile } from '../support/mcx';

type Report = Awaited<ReturnType<typeof mcxCheck>>;

const judged = ({ messages }: Report) => messages.map(({ kind, findings }) => ({ kind, findings }));
const noted = ({ notes }: Report) => notes.map(({ text }) => text).join('\n');

describe('mcx check on the traffic of a call', () => {
  let file: string;
  let original: Report;

  beforeAll(async () => {
    const { out } = await mcxRun(['6.1.1.21', '--fault', 'bye-skips-cseq']);
    file = join(out, '6.1.1.21.MCPTT/capture.pcapng');
    original = await mcxCheck(file);
  });

  it('finds the fault, and only that, in the pcapng of the run', () => {
    expect(original.errors).toMatchObject([
      { kind: 'BYE', path: 'CSeq.number', clause: 'RFC 3261 12.2.1.1' },
    ]);
    const packet = readPackets(file).find(({ frame }) => frame === original.errors[0].frame);
    expect(packet!.payload.toString()).toMatch(/^BYE /);
    expect(original.messages.map(({ kind }) => kind)).toEqual(
      expect.arrayContaining(['REGISTER', 'PUBLISH', 'INVITE', 'ACK', 'Floor Request']),
    );
    expect(original.code).toBe(1);
  });

  it.each(['Ethernet', 'VLAN', 'Linux cooked'] as const)('judges it alike in a pcap of %s', async (link) => {
    expect(judged(await mcxCheck(pcap(withoutSrtcp(file).flatMap(packetiser()), link)))).toEqual(
      judged(original),
    );
  });

  it('judges it alike in IP fragments and short TCP segments, from standard input', async () => {
    const traffic = withoutSrtcp(file);
    const large = traffic.filter(({ payload }) => payload.length > 512 && payload.includes('SIP/2.0'));
    expect(new Set(large.map(({ transport }) => transport))).toEqual(new Set(['udp', 'tcp']));
    const input = pcap(traffic.flatMap(packetiser({ segmentLength: 97, fragments: true })));
    expect(judged(await mcxCheck('-', [], { input }))).toEqual(judged(original));
  });

  it('judges what precedes the end of a truncated file, and says so', async () => {
    const bytes = readFileSync(file);
    const report = await mcxCheck(bytes.subarray(0, bytes.indexOf('BYE sip:')));
    const bye = original.messages.findIndex(({ kind }) => kind === 'BYE');
    expect(report.messages).toEqual(original.messages.slice(0, bye));
    expect(noted(report)).toMatch(/the file is truncated: it ends inside the record at offset \d+/);
    expect(report.code).toBe(0);
  });

  it('holds nothing against a client that came before the first frame', async () => {
    const traffic = withoutSrtcp(file);
    const ack = traffic.findIndex(({ payload }) => payload.toString().startsWith('ACK '));
    const report = await mcxCheck(pcap(traffic.slice(ack).flatMap(packetiser())));
    expect(report.messages.map(({ kind }) => kind)).toEqual(expect.arrayContaining(['Floor Request', 'BYE']));
    expect([report.code, report.errors]).toEqual([0, []]);
  });

  it('says what it could not decrypt', async () => {
    const wire = readPackets(file).filter(({ interfaceName }) => interfaceName === 'wire');
    const report = await mcxCheck(pcap(wire.flatMap(packetiser())));
    for (const what of ['SRTCP is not decrypted', 'TLS is not decrypted', 'encrypted XML', 'not verified'])
      expect(noted(report)).toContain(what);
    expect(judged(report)).toEqual(judged(original).filter(({ kind }) => !kind.startsWith('Floor')));
    expect(noted(original)).not.toContain('SRTCP');
  });
});

describe('mcx check on a registration', () => {
  const fromUe = (text: string | Buffer, ue = '192.0.2.2', network = '192.0.2.1') => ({
    source: { address: ue, port: 5062 },
    destination: { address: network, port: 5060 },
    payload: Buffer.from(text),
  });

  it('reads IPv6, and keeps clients apart', async () => {
    const packets = [
      fromUe(register({ host: '[2001:db8::2]' }), '2001:db8::2', '2001:db8::1'),
      fromUe(register({ host: '[2001:db8::3]', user: 'bob', expires: 60 }), '2001:db8::3', '2001:db8::1'),
    ];
    expect((await mcxCheck(pcap(packets.map(udp)))).messages).toEqual([
      { frame: 1, kind: 'REGISTER', client: 'sip:alice@ims.example.org', findings: [] },
      {
        frame: 2,
        kind: 'REGISTER',
        client: 'sip:bob@ims.example.org',
        findings: [
          {
            severity: 'error',
            path: 'Contact.expires',
            expected: '600000',
            received: '60',
            clause: 'TS 24.229 5.1.1.2.1',
          },
        ],
      },
    ]);
  });

  it('cuts a TCP stream into messages, whatever the order of its segments, and notes an unfinished one', async () => {
    const messages = [1, 2, 3].map((sequence) => register({ transport: 'TCP', sequence }));
    const stream = Buffer.from(messages.join('\r\n\r\n').slice(0, -50));
    const segments = pieces(stream, 10).map((piece, at) => tcp(fromUe(piece), 1 + at * 10));
    const [first, second, ...rest] = segments;
    const report = await mcxCheck(pcap([tcp(fromUe(''), 0, true), second, first, first, ...rest]));
    expect(report.summary).toEqual({ messages: 2, clean: 2, errors: 0, warnings: 0 });
    expect(noted(report)).toContain('the rest of a SIP message over TCP is missing');
  });

  it('judges a retransmission once, passes over keep-alives, and locates what is malformed', async () => {
    const malformed = register({ sequence: 2 }).replace('Max-Forwards:', 'Max-Forwards');
    const payloads = [
      register(),
      register(),
      '\r\n\r\n',
      hex('0001 0000 2112a442'.padEnd(42, '0')),
      malformed,
    ];
    const { messages } = await mcxCheck(pcap(payloads.map((payload) => udp(fromUe(payload)))));
    expect(messages).toMatchObject([
      { frame: 1, findings: [] },
      { frame: 5, kind: 'Malformed SIP', findings: [{ received: expect.stringMatching(/at offset \d+/) }] },
    ]);
  });

  it('is undecided when no client is in the capture', async () => {
    const { code, stdout } = await mcx(['check', scratchFile('dns.pcap', pcap([udp(fromUe(hex('1234')))]))]);
    expect([code, stdout]).toEqual([3, 'No message from a client was found.\n']);
    expect(await mcxCheck(pcap([]))).toMatchObject({ code: 3, messages: [] });
  });
});
