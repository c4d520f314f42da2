import { tryDecode } from '@mcx/wire';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatSipUri, param, parseSipUri, sameUri, type SipUri } from '.';

describe('SIP URIs', () => {
  it('reads every component', () => {
    expect(
      parseSipUri('SIPS:a;b=%20:pw@[2001:db8::1]:5061;lr;method=BYE?Answer-Mode=Auto%3Brequire&body='),
    ).toEqual({
      scheme: 'sips',
      user: 'a;b=%20',
      password: 'pw',
      host: '2001:db8::1',
      port: 5061,
      params: [param('lr'), param('method', 'BYE')],
      headers: [
        { name: 'Answer-Mode', value: 'Auto;require' },
        { name: 'body', value: '' },
      ],
    });
  });

  it.each([
    ['tel:+1', '"sip:"', 0],
    ['sip:a b@x', '"@"', 5],
    ['sip:a@', 'a host', 6],
    ['sip:[1::2::3]', 'IPv6', 4],
    ['sip:x:65536', 'exceeds 65535', 6],
    ['sip:x?a=%4', 'two hexadecimal digits', 8],
    ['sip:x?a=%FF', 'not UTF-8', 8],
    ['sip:x?a=b;c', 'an escape', 9],
  ])('rejects %s', (text, reason, offset) => {
    expect(tryDecode(() => parseSipUri(text)).defect).toMatchObject({
      reason: expect.stringContaining(reason),
      offset,
    });
  });

  it('round-trips any header text', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'binary' }), fc.constantFrom('::1', 'example.org'), (value, host) => {
        const uri: SipUri = {
          scheme: 'sip',
          host,
          port: 1,
          params: [param('lr')],
          headers: [{ name: 'body', value }],
        };
        expect(parseSipUri(formatSipUri(uri))).toEqual(uri);
      }),
      { seed: 1 },
    );
  });

  it.each([
    ['sip:%61lice@atlanta.com;transport=TCP', 'sip:alice@AtLanTa.CoM;Transport=tcp', true],
    ['sip:carol@chicago.com', 'sip:carol@chicago.com;newparam=5', true],
    [
      'sip:b.com;transport=tcp;method=REGISTER?to=sip:bob%40b.com',
      'sip:b.com;method=REGISTER;transport=tcp?to=sip:bob%40b.com',
      true,
    ],
    ['sip:a.com?subject=project%20x&priority=urgent', 'sip:a.com?priority=urgent&subject=project%20x', true],
    ['sip:[::1]', 'sip:[0:0:0:0:0:0:0:1]', true],
    ['tel:+1', 'tel:+1', true],
    ['SIP:ALICE@AtLanTa.CoM;Transport=udp', 'sip:alice@AtLanTa.CoM;Transport=UDP', false],
    ['sip:bob@biloxi.com', 'sip:bob@biloxi.com:5060', false],
    ['sip:bob@biloxi.com', 'sip:bob@biloxi.com;transport=udp', false],
    ['sip:bob@biloxi.com', 'sips:bob@biloxi.com', false],
    ['sip:carol@chicago.com', 'sip:carol@chicago.com?Subject=next%20meeting', false],
    ['sip:carol@chicago.com;security=on', 'sip:carol@chicago.com;security=off', false],
    ['sip:a;b@x', 'sip:a%3Bb@x', false],
    ['sip:a:@x', 'sip:a@x', false],
    ['tel:+1', 'tel:+2', false],
  ])('compares %s with %s by RFC 3261 19.1.4', (a, b, same) => {
    expect([sameUri(a, b), sameUri(b, a)]).toEqual([same, same]);
  });
});
