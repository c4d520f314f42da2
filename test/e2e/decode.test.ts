import { describe, expect, it } from 'vitest';
import { hex } from '../support/captures';
import { register } from '../support/check';
import { mcx, scratchFile } from '../support/mcx';

/** A Floor Request with priority 7 (TS 24.380 8.2.4). */
const FLOOR_REQUEST = hex('80cc0003 12345678 4d435054 00020700');

async function decoded(kind: string, input: string | Buffer) {
  const { code, stdout, stderr } = await mcx(['decode', kind, '-', '--json'], { input });
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

describe('mcx decode', () => {
  it.each([
    ['bytes', FLOOR_REQUEST],
    ['hex', `${FLOOR_REQUEST.toString('hex')}\n`],
    ['hex with separators', FLOOR_REQUEST.toString('hex').toUpperCase().replace(/../g, '0x$&, ')],
    ['hex in UTF-16', Buffer.from(`\ufeff${FLOOR_REQUEST.toString('hex')}\r\n`, 'utf16le')],
    ['wrapped base64', FLOOR_REQUEST.toString('base64').replace(/.{8}/g, '$&\r\n')],
  ])('reads a floor message as %s', async (_name, input) => {
    expect((await decoded('rtcp', input)).messages).toMatchObject([
      { title: 'Floor Request', ssrc: 0x12345678, fields: { floorPriority: 7 } },
    ]);
  });

  it('shows a file as a tree', async () => {
    const { stdout } = await mcx(['decode', 'rtcp', scratchFile('request.bin', FLOOR_REQUEST)]);
    expect(stdout).toMatch(/title: Floor Request\n[^]*\(0x12345678\)[^]*floorPriority: 7\n/);
  });

  it('reads MIKEY', async () => {
    // The common header and a RAND payload (RFC 3830 6.1, 6.11).
    expect(await decoded('mikey', '011a0b01 0000002a 0001 0002 beef')).toMatchObject({
      header: { dataType: 26, csbId: 42 },
      payloads: [{ kind: 'RAND', rand: 'beef' }],
    });
  });

  it('reads MCData', async () => {
    expect(JSON.stringify(await decoded('mcdata', '03 01 78 0005 01 54657374'))).toMatch(
      /data-payload.*54657374/,
    );
  });

  it('reads SIP with its body, and keeps a warning out of the JSON', async () => {
    const text = register().replace(
      'Content-Length: 0',
      'Content-Type: application/xml\r\nContent-Length: 10',
    );
    expect(await decoded('sip', `${text}<a>b</a>\r\n`.replaceAll('\r', ''))).toMatchObject({
      method: 'REGISTER',
      headers: expect.arrayContaining([{ name: 'Max-Forwards', value: '70' }]),
      parts: [{ type: 'application/xml', xml: { name: 'a', text: 'b' } }],
    });
  });

  it.each([
    ['rtcp', FLOOR_REQUEST.subarray(0, -2), /read as bytes, is not plain RTCP: .* at offset \d+ \(/],
    ['mikey', '011a0b01 0000002a 0001 0010 beef', /read as hex, is not a MIKEY message: .* at offset 12 /],
    ['sip', register().replace('Max-Forwards:', 'Max-Forwards'), /is not a SIP message: .* at offset \d+ /],
    ['rtcp', '80cc0', /odd number of hex digits/],
    ['rtcp', '80cc ? 03', /neither hex nor base64: see offset 5/],
    ['rtcp', '', /standard input is empty/],
    ['smtp', 'HELO', /the kinds are sip, rtcp, mikey, mcdata/],
  ])('refuses bad %s input (%#) with exit code 2', async (kind, input, cause) => {
    expect(await mcx(['decode', kind, '-', '--json'], { input })).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(cause),
    });
  });
});
