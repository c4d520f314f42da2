import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { mcxCheck, register } from '../support/check';
import { configFile, mcx, scratch, scratchFile } from '../support/mcx';

const unauthorised = register()
  .replace(/^.*/, 'SIP/2.0 401 Unauthorized')
  .replace(/^(Contact|Authorization|P-Access-Network-Info).*\r\n/gm, '');
const log = register() + unauthorised + register({ sequence: 2, expires: 60 });

describe('mcx check on SIP text', () => {
  it.each([
    ['as on the wire', Buffer.from(log), /^not in use/],
    ['with LF line ends', Buffer.from(log.replaceAll('\r', '')), /do not end in CRLF/],
    ['with a byte-order mark', Buffer.from(`\ufeff${log}`), /marked as utf-8/],
    ['in UTF-16', Buffer.from(`\ufeff${log}`, 'utf16le'), /utf-16le/],
    ['in big-endian UTF-16 without a mark', Buffer.from(log, 'utf16le').swap16(), /utf-16be/],
    [
      'among log lines',
      Buffer.from(log.replace(/^(?=REGISTER |SIP\/)/gm, '--- 10:00:01\r\n')),
      /no SIP message/,
    ],
    ['without the last empty line', Buffer.from(log.trimEnd()), /empty line .* is missing/],
  ])("judges the client's messages %s", async (_name, bytes, note) => {
    const { code, messages, notes } = await mcxCheck(bytes);
    expect(messages).toMatchObject([
      { frame: 1, kind: 'REGISTER', findings: [] },
      { frame: 3, kind: 'REGISTER', findings: [{ path: 'Contact.expires', received: '60' }] },
    ]);
    expect([code, notes[0].text]).toEqual([1, expect.stringMatching(note)]);
  });

  it('prints field, values and clause, and a summary', async () => {
    const { stdout } = await mcx(['check', '-'], { input: log });
    expect(stdout).toMatch(
      /^✗ frame 3 {2}REGISTER .*\n +Contact.expires +expected 600000 +received 60 +TS 24.229/,
    );
    expect(stdout).toContain('2 client messages, 1 clean: 1 error, 0 warnings');
  });

  it('judges an identity only if it is configured', async () => {
    const config = configFile({ parameters: { px_MCX_SIP_PrivateUserId_A: 'bob@ims.example.org' } });
    const { errors } = await mcxCheck(Buffer.from(register()), ['--config', config]);
    expect(errors).toMatchObject([{ path: 'Authorization.username', received: 'alice@ims.example.org' }]);
  });

  it('exits with 0 when the core profile leaves only warnings', async () => {
    const text = Buffer.from(register().replace('path, timer', 'path'));
    const { code, findings } = await mcxCheck(text, ['--config', configFile({ profile: 'core' })]);
    expect([code, findings]).toMatchObject([0, [{ severity: 'warning', path: 'Supported.timer' }]]);
  });

  it.each([
    ['an empty file', () => scratchFile('empty', ''), 'is empty'],
    [
      'garbage',
      () => scratchFile('garbage', Buffer.alloc(999, '00ff7f0a41', 'hex')),
      'is not pcap, pcapng or SIP text',
    ],
    ['a compressed file', () => scratchFile('log.gz', gzipSync(log)), 'unpack it with gunzip'],
    ['a missing file', () => 'missing.pcap', 'missing.pcap: there is no such file'],
    ['a directory', scratch, 'it is a directory'],
  ])('refuses %s with exit code 2 and nothing on standard output', async (_name, file, cause) => {
    expect(await mcx(['check', file(), '--json'])).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining(cause),
    });
  });
});
