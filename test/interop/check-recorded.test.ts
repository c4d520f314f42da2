import { readdirSync, readFileSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { hex } from '../support/captures';
import { mcxCheck } from '../support/check';
import { configFile, mcx } from '../support/mcx';
import { describeWith, shared, sharedPath } from '../support/prerequisites';

const CALLS = shared('wire/mcop/calls.pcap');
const json = (path: string) => JSON.parse(readFileSync(shared('wire', path), 'utf8'));

describeWith([sharedPath('wire/mcop')], 'mcx check on the recorded MCOP client', () => {
  let report: Awaited<ReturnType<typeof mcxCheck>>;
  beforeAll(async () => void (report = await mcxCheck(CALLS)));

  const framesWith = (path: string) =>
    report.findings.filter((finding) => finding.path === path).map(({ frame }) => frame);

  it("judges each of the client's messages, and no other packet", () => {
    const sip = readdirSync(shared('wire/mcop/sip')).map((name) => parseInt(name, 10));
    const floor = json('mcop/floor.json').map(({ frame }: { frame: number }) => frame);
    const expected = [...sip, ...floor, 80, 82, 83].sort((a, b) => a - b);
    expect(report.messages.map(({ frame }) => frame)).toEqual(expected);
    expect(report.code).toBe(1);
  });

  const INFO = 'mcptt-info.mcpttinfo.mcptt-Params';
  it.each([
    ['messageType', [30, 47, 54, 82], /^0x1[19]$/, 'TS 24.380 8.2.3.14'],
    ['message', [47], /nobody asked for/, 'TS 24.380 8.2.2.1'],
    ['mcptt-info.order', [11], /alert-ind after mcptt-client-id/, 'TS 24.379 F.1.2'],
    [`${INFO}.mcptt-client-id.mcpttString`, [11], /empty/, 'TS 24.379 4.10'],
    ['transport.size', [5, 9, 11], /^(1340|1518|2499)$/, 'RFC 3261 18.1.1'],
    ['floorIndicator', [26, 28, 42, 45, 48, 50, 52, 67, 80, 83], /absent/, 'TS 37.579-1 table 5.5.6.'],
    ['Contact.+g.3gpp.mcptt', [74], /absent/, 'TS 37.579-1 table 5.5.2.17.1.1-1'],
    ['Contact.+g.3gpp.icsi-ref', [74], /absent/, 'TS 37.579-1 table 5.5.2.17.1.1-1'],
    ['sdp.audio.i=', [74], /absent/, '6.2.2'],
    ['Authorization.auts', [3, 88], /^A+=$/, 'RFC 3310 3.4'],
  ])('reports %s in frames %j', (path, frames, received, clause) => {
    expect(report.findings.filter((finding) => finding.path === path)).toMatchObject(
      frames.map((frame) => ({
        frame,
        received: expect.stringMatching(received),
        clause: expect.stringContaining(clause),
      })),
    );
  });

  it('makes no error of what is legal', () => {
    const oddities =
      /^(Expires|Content-Length|Authorization(?!\.auts)|sdp\.audio\.(formats|a=rtpmap)|packet)/;
    expect(report.errors.filter(({ path }) => oddities.test(path))).toEqual([]);
    const clean = report.messages.filter(({ findings }) => findings.length === 0);
    expect(clean.map(({ kind }) => kind)).toEqual(['ACK', 'BYE', '100 to INVITE', 'BYE']);
  });

  it('under the core profile, keeps as errors only what no quirk asks for', async () => {
    const core = await mcxCheck(CALLS, ['--config', configFile({ profile: 'core' })]);
    expect(core.errors).toEqual(report.errors.filter(({ quirk }) => quirk === undefined));
    expect(core.errors.length).toBeLessThan(report.errors.length);
  });

  it("verifies the AKA response with the USIM's keys", async () => {
    const { K, OP, AMF } = json('mcop/aka.json');
    const withKey = (k: string) =>
      mcxCheck(CALLS, ['--config', configFile({ usim: { algorithm: 'milenage', k, op: OP, amf: AMF } })]);
    expect((await withKey(K)).findings).toEqual(report.findings);
    const wrong = await withKey('00'.repeat(16));
    expect(wrong.errors).toContainEqual(
      expect.objectContaining({ frame: 3, path: 'Authorization.response' }),
    );
    expect(wrong.notes[0].text).toContain('not made with the configured usim keys');
  });

  it('finds the same in its SIP as text, but for the route, which only the network shows', async () => {
    const names = readdirSync(shared('wire/mcop/sip')).sort();
    const text = await mcxCheck(
      Buffer.concat(names.map((name) => readFileSync(shared('wire/mcop/sip', name)))),
    );
    const ofSip = report.messages.filter(({ kind }) => !kind.startsWith('Floor'));
    const paths = ({ kind, findings }: (typeof ofSip)[0]) => [
      kind,
      findings.map(({ path }) => path).filter((path) => !path.startsWith('Route')),
    ];
    expect(text.messages.map(paths)).toEqual(ofSip.map(paths));
    expect(framesWith('Route.2')).toEqual([5, 7, 9, 11]);
  });
});

describeWith([sharedPath('wire')], "mcx decode on other implementations' messages", () => {
  async function decoded(kind: string, input: string | Buffer) {
    const { code, stdout, stderr } = await mcx(['decode', kind, '-', '--json'], { input });
    expect([code, stderr]).toEqual([0, '']);
    expect(stdout).not.toContain('"defect"');
    return JSON.parse(stdout);
  }

  it.each([
    ['003-REGISTER', []],
    ['009-PUBLISH', ['application/pidf+xml', 'application/vnd.3gpp.mcptt-info+xml']],
    ['011-INVITE-prearranged', ['application/sdp', 'application/vnd.3gpp.mcptt-info+xml']],
  ])('reads %s', async (name, types) => {
    expect(await decoded('sip', readFileSync(shared(`wire/mcop/sip/${name}.sip`)))).toMatchObject({
      method: name.split('-')[1],
      parts: types.map((type) => ({ type })),
    });
  });

  it('reads the floor messages as tshark does', async () => {
    const packets: { hex: string; tshark: string }[] = json('mcop/floor.json');
    const { messages } = await decoded('rtcp', packets.map((packet) => packet.hex).join('\n'));
    expect(messages).toMatchObject(packets.map(({ tshark }) => ({ title: tshark.replace('(MCPT) ', '') })));
  });

  it('reads the MIKEY messages of two vendors', async () => {
    for (const { base64, decoded: right } of [
      ...json('mikey/streamwide-v5.json').messages,
      json('mikey/softil-csk.json'),
    ]) {
      const { header, payloads } = await decoded('mikey', base64);
      expect(header).toMatchObject({
        csbId: parseInt(right.csbId, 16),
        csCount: right.numCs,
        mapType: right.csIdMapType,
      });
      expect(payloads).toHaveLength(right.payloads.length);
      expect(payloads).toContainEqual({ kind: 'RAND', rand: right.rand });
    }
  });

  it('does not take SRTCP for plain RTCP', async () => {
    const input = hex(json('srtp/libsrtp-aead-aes-128-gcm.json').srtcp);
    expect(await mcx(['decode', 'rtcp', '-'], { input })).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/is not plain RTCP: .* at offset \d+/),
    });
  });
});
