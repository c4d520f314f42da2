import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Duplex } from 'node:stream';
import { connect, createServer } from 'node:tls';
import { encodeMediaControl } from '@mcx/media-control';
import { type CaptureRecord, writePcapng } from '@mcx/pcap';
import { encodeRtcpReport, encodeRtp, SrtpContext } from '@mcx/srtp';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { describeWith, tool } from '../support/prerequisites';
import { MALFORMED, tshark } from '../support/tshark';

const record = (
  from: number,
  to: number,
  payload: Buffer,
  rest: Partial<CaptureRecord> = {},
): CaptureRecord => ({
  timeUs: 1_700_000_000_123_456,
  transport: 'udp',
  source: { address: '127.0.0.1', port: from },
  destination: { address: '127.0.0.1', port: to },
  payload,
  interfaceIndex: 0,
  ...rest,
});

function sip(startLine: string, contentType: string, body: string) {
  const dialog = [
    'Via: SIP/2.0/UDP 127.0.0.1;branch=z9hG4bK1',
    'From: <sip:a@b>;tag=1',
    'To: <sip:c@d>',
    'Call-ID: 1',
  ];
  const content = ['CSeq: 1 INVITE', `Content-Type: ${contentType}`, `Content-Length: ${body.length}`];
  return Buffer.from([startLine, ...dialog, ...content, '', body].join('\r\n'));
}

const INVITE = 'INVITE sip:c@d SIP/2.0';

const sdp = (audioPort: number, floorPort: number) =>
  'v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\ns=-\r\nc=IN IP4 127.0.0.1\r\nt=0 0\r\n' +
  `m=audio ${audioPort} RTP/SAVP 99\r\na=rtpmap:99 AMR-WB/16000\r\nm=application ${floorPort} udp MCPTT\r\n`;

/** One HTTP exchange over TLS, in memory. A pre-shared key spares it a certificate. */
async function httpsExchange(clientPort: number, serverPort: number) {
  const records: CaptureRecord[] = [];
  const tlsKeyLog: string[] = [];
  const tap = (from: number, to: number, peer: () => Duplex) =>
    new Duplex({
      read() {},
      write(chunk, _encoding, done) {
        records.push(record(from, to, chunk, { transport: 'tcp' }));
        setImmediate(() => peer().push(chunk));
        done();
      },
    });
  const clientSide: Duplex = tap(clientPort, serverPort, () => serverSide);
  const serverSide: Duplex = tap(serverPort, clientPort, () => clientSide);
  const psk = randomBytes(32);
  createServer({ pskCallback: () => psk }, (socket) =>
    socket.once('data', () => socket.write('HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok')),
  ).emit('connection', serverSide);
  const client = connect({
    socket: clientSide,
    pskCallback: () => ({ psk, identity: 'ue' }),
    checkServerIdentity: () => undefined,
  });
  client.on('keylog', (line) => tlsKeyLog.push(line.toString()));
  client.write('GET /token HTTP/1.1\r\nHost: idms\r\n\r\n');
  await once(client, 'data');
  client.destroy();
  return { records, tlsKeyLog };
}

describeWith([tool('tshark')], 'tshark reading our captures', () => {
  let folder: string;
  beforeAll(() => void (folder = mkdtempSync(join(tmpdir(), 'mcx-pcapng-'))));
  afterAll(() => rmSync(folder, { recursive: true }));

  /** Writes a capture and checks that tshark has no complaint about it. */
  function written(records: CaptureRecord[], tlsKeyLog?: string[]) {
    const file = join(folder, 'capture.pcapng');
    const { bytes, frames } = writePcapng({ interfaces: ['wire', 'decrypted'], records, tlsKeyLog });
    writeFileSync(file, bytes);
    const preferences = ['ip', 'udp', 'tcp'].map((protocol) => `${protocol}.check_checksum:TRUE`);
    expect(tshark(file, { filter: `${MALFORMED} || tcp.analysis.flags`, preferences })).toEqual([]);
    return { file, frames };
  }

  it('finds SIP over UDP and TCP, IPv4 and IPv6, in the frames that the writer names', () => {
    const ipv6 = {
      source: { address: '::1', port: 40_001 },
      destination: { address: 'fd00::2', port: 40_002 },
    };
    const small = sip(INVITE, 'text/plain', 'odd');
    const large = sip('SIP/2.0 200 OK', 'text/plain', 'line\r\n'.repeat(20_000));
    const records = (['udp', 'tcp'] as const).flatMap((transport) => [
      record(40_001, 40_002, small, { transport, comment: 'step 2' }),
      record(0, 0, small, { transport, comment: 'step 2', ...ipv6 }),
      record(44_818, 40_002, small, { transport, comment: 'step 2' }),
    ]);
    const { file, frames } = written([
      ...records,
      record(40_002, 40_001, large, { transport: 'tcp', comment: 'step 2' }),
    ]);
    expect(tshark(file, { filter: 'sip', fields: ['frame.comment', 'frame.time_epoch'] })).toEqual(
      frames.map((frame) => ({
        frame,
        'frame.comment': ['step 2'],
        'frame.time_epoch': ['1700000000.123456000'],
      })),
    );
  });

  it.each([40_443, 44_818])('finds HTTP inside TLS on port %i', async (port) => {
    const { records, tlsKeyLog } = await httpsExchange(50_001, port);
    const fields = ['http.request.uri', 'http.response.code'] as const;
    expect(tshark(written(records, tlsKeyLog).file, { filter: 'http', fields })).toMatchObject([
      { 'http.request.uri': ['/token'] },
      { 'http.response.code': ['200'] },
    ]);
  });

  it('shows protected media as such, and floor control on the second interface', () => {
    const mki = Buffer.from('20000102', 'hex');
    const context = new SrtpContext({ masterKey: randomBytes(16), masterSalt: randomBytes(12), mki });
    const granted = encodeMediaControl({ type: 'floorGranted', fields: { duration: 128 } }, 1);
    const sender = { timeMs: 0, rtpTimestamp: 0, packetCount: 1, octetCount: 33 };
    const media = (sequenceNumber: number) => {
      const voice = {
        payloadType: 99,
        marker: false,
        sequenceNumber,
        timestamp: 0,
        ssrc: 1,
        payload: randomBytes(33),
      };
      const report = encodeRtcpReport({
        ssrc: 1,
        cname: 'ue',
        sender: sequenceNumber % 2 ? sender : undefined,
      });
      return [
        record(41_000, 42_000, context.protectRtp(encodeRtp(voice))),
        record(41_001, 42_001, context.protectRtcp(report), { dissector: 'srtcp' }),
        record(42_010, 41_010, context.protectRtcp(granted), { dissector: 'srtcp' }),
      ];
    };
    const { file, frames } = written([
      record(40_001, 40_002, sip(INVITE, 'application/sdp', sdp(41_000, 41_010))),
      record(40_002, 40_001, sip('SIP/2.0 200 OK', 'application/sdp', sdp(42_000, 42_010))),
      ...Array.from({ length: 200 }, (_, at) => media(at)).flat(),
      record(42_010, 41_010, granted, { dissector: 'rtcp', interfaceIndex: 1 }),
    ]);
    expect(tshark(file, { filter: 'srtp.enc_payload' })).toHaveLength(200);
    expect(tshark(file, { filter: 'srtcp' })).toHaveLength(200);
    const fields = [
      'frame.interface_name',
      'ip.src',
      'exported_pdu.dst_port',
      'rtcp.app_data.mcptt.duration',
    ];
    expect(tshark(file, { filter: 'rtcp.app.name', fields }).map(Object.values)).toEqual([
      [frames.at(-1), ['decrypted'], ['127.0.0.1'], ['41010'], ['128']],
    ]);
  });
});
