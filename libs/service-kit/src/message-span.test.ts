import { parseSip } from '@mcx/sip';
import { describe, expect, it } from 'vitest';
import { messageSpanOf } from './message-span';

const transit = {
  packetId: '1',
  timeUs: 0,
  direction: 'fromUe',
  transport: 'udp',
  source: { address: '127.0.0.1', port: 1 },
  destination: { address: '127.0.0.1', port: 2 },
} as const;

describe("a message's span", () => {
  it('shows the routing and the SDP of a SIP request, and none of its secrets', () => {
    const head = [
      'REFER sip:psi@example.org SIP/2.0',
      'i: call-1',
      'Authorization: Digest response="SECRET"',
      'X-Vendor-Token: SECRET',
      'Refer-To: <sip:bob@example.org?body=SECRET>',
    ];
    const message = parseSip(Buffer.from(`${head.join('\r\n')}\r\n\r\nSECRET`));
    const sdp =
      'm=audio 4 RTP/SAVP 97\r\na=key-mgmt:mikey SECRET\r\na=crypto:1 inline:SECRET\r\nk=clear:SECRET';
    const parts = [
      { type: 'application/sdp', bytes: Buffer.from(sdp) },
      { type: 'application/vnd.3gpp.mcptt-info+xml', bytes: Buffer.from('<token>SECRET</token>') },
    ];
    const span = messageSpanOf({
      kind: 'sip',
      peer: 'sip-core',
      transit,
      message,
      size: 0,
      parts,
      evidence: {},
    });
    expect(span).toMatchObject({
      name: 'REFER from the UE',
      attributes: {
        'sip.message': expect.stringContaining('call-1\nAuthorization: …'),
        'sip.sdp': expect.stringContaining('m=audio 4'),
      },
    });
    expect(JSON.stringify(span)).not.toContain('SECRET');
  });

  it('shows the path and the status of an HTTP exchange, and none of its secrets', () => {
    const rest = { headers: [{ name: 'Authorization', value: 'SECRET' }], body: Buffer.from('SECRET') };
    const span = messageSpanOf({
      kind: 'http',
      peer: 'idms',
      transit,
      request: { method: 'POST', target: 'https://ann:SECRET@example.org/token?code=SECRET', ...rest },
      response: { status: 200, ...rest },
      evidence: {},
    });
    expect(span?.attributes).toMatchObject({ 'url.path': '/token', 'http.response.status_code': 200 });
    expect(JSON.stringify(span)).not.toContain('SECRET');
  });
});
