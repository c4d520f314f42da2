import { mcpttServer } from '@mcx/contracts';
import { mcpttServerFunction } from '@mcx/mcptt-server';
import { header, setHeader } from '@mcx/sip';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { type Rig, startRig } from '../support/mc-server-rig';

describe('service authorisation', () => {
  let rig: Rig;
  beforeEach(async () => void (rig = await startRig(mcpttServerFunction, 'mcptt')));
  afterEach(() => rig.network.close());

  const settingsOnly = () => rig.request('PUBLISH', [['Event', 'poc-settings']]);

  it('accepts a PUBLISH with a token and a CSK', async () => {
    const { evidence, parts } = await rig.deliver(rig.authorisation());
    expect(evidence).toMatchObject({
      token: { valid: true },
      key: { signatureValid: true, keyRecovered: true },
    });
    expect(parts[1]!.xml!.inClear).toEqual([]);
    const response = rig.lastResponse();
    expect([response.status, header(response, 'Expires')]).toEqual([200, '4294967295']);
    expect(header(response, 'SIP-ETag')).toMatch(/^\w+$/);
  });

  it('takes settings alone only after a REGISTER has authorised the user', async () => {
    await rig.deliver(settingsOnly());
    expect(rig.lastResponse().status).toBe(403);
    await rig.bus.request(mcpttServer.authorise, { ...rig.authorisation(), method: 'REGISTER' });
    await rig.deliver(settingsOnly());
    expect(rig.lastResponse().status).toBe(200);
  });

  it('refuses a bad token', async () => {
    await rig.deliver(rig.authorisation({ accessToken: 'forged' }));
    expect(rig.lastResponse().status).toBe(403);
  });

  it('refuses a key with a bad signature, but opens the body with it', async () => {
    const mikey = rig.seal(rig.client.csk, rig.ids.serverPsi);
    mikey[mikey.length - 100]! ^= 1;
    const { evidence } = await rig.deliver(rig.authorisation({ mikey }));
    expect(evidence).toMatchObject({
      token: { valid: true },
      key: { signatureValid: false, keyRecovered: true },
    });
    expect(rig.lastResponse().status).toBe(403);
  });

  it.each([
    ['mcptt-op.gov', true],
    ['someone-else@mcptt-op.gov', false],
  ])('recovers a key addressed to %s: %s', async (responder, keyRecovered) => {
    const { evidence } = await rig.deliver(rig.authorisation({ mikey: rig.seal(rig.client.csk, responder) }));
    expect(evidence.key).toEqual({ signatureValid: true, keyRecovered });
  });

  it('publishes a body that cannot be split', async () => {
    const { evidence, parts } = await rig.deliver(
      setHeader(rig.authorisation(), 'Content-Type', 'multipart/mixed'),
    );
    expect([evidence.bodyDefect?.clause, parts]).toEqual(['RFC 2046 5.1.1', []]);
  });

  it('answers any request with any part, and does not break down', async () => {
    await rig.deliver(rig.authorisation());
    const method = fc.constantFrom(
      'INVITE',
      'UPDATE',
      'REFER',
      'BYE',
      'SUBSCRIBE',
      'PUBLISH',
      'MESSAGE',
      'INFO',
    );
    const type = fc.constantFrom(
      'application/sdp',
      'application/mikey',
      'application/pidf+xml',
      'application/resource-lists+xml',
      'application/vnd.3gpp.mcptt-info+xml',
    );
    const start = fc.constantFrom('', 'v=0\r\nm=audio 1 RTP/SAVP 99\r\na=key-mgmt:mikey AQ', '<a/>');
    const part = fc
      .tuple(type, start, fc.string())
      .map(([type, ...text]) => ({ type, bytes: Buffer.from(text.join('')) }));
    const answered = fc.asyncProperty(method, fc.array(part, { maxLength: 3 }), async (method, parts) => {
      const { transactionId } = await rig.deliver(rig.request(method, [], parts));
      await rig.bus.request(mcpttServer.accept, { transactionId });
      expect(rig.lastResponse().status).toBeGreaterThanOrEqual(200);
    });
    await fc.assert(answered, { seed: 1, numRuns: 200 });
  });
});
