import { tryDecode } from '@mcx/wire';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as sip from '.';

const { param, quotedParam } = sip;
const MCPTT = 'urn:urn-7:3gpp-service.ims.icsi.mcptt';

describe('name-addr', () => {
  it('reads a Contact without angle brackets that has them inside +sip.instance', () => {
    expect(
      sip.parseNameAddr('sip:a@127.0.0.1:5060;+sip.instance="<urn:gsma:imei:1;svn=2,3>" ; audio'),
    ).toEqual({
      uri: 'sip:a@127.0.0.1:5060',
      bracketed: false,
      params: [quotedParam('+sip.instance', '<urn:gsma:imei:1;svn=2,3>'), param('audio')],
    });
  });

  it.each([
    ['User  A<sip:a@x;lr>', 'User  A'],
    ['"<A>; \\"a\\"" <sip:a@x;lr>', '<A>; "a"'],
    ['<sip:a@x;lr>', undefined],
  ])('reads the display name of %s', (text, displayName) => {
    expect(sip.parseNameAddr(text)).toEqual({ displayName, uri: 'sip:a@x;lr', bracketed: true, params: [] });
  });

  it('counts offsets in octets', () => {
    expect(tryDecode(() => sip.parseNameAddr('"é" sip:a@x')).defect?.offset).toBe(5);
  });

  it('leaves out the brackets only where that is safe', () => {
    expect(['sip:x', 'sip:x;lr'].map((uri) => sip.formatNameAddr({ uri, bracketed: false }))).toEqual([
      'sip:x',
      '<sip:x;lr>',
    ]);
  });

  it('round-trips any display name and quoted value', () => {
    fc.assert(
      fc.property(fc.string(), fc.string(), (displayName, value) => {
        const address = { displayName, uri: 'cid:1@x', bracketed: true, params: [quotedParam('p', value)] };
        expect(sip.splitList(sip.formatNameAddr(address)).map(sip.parseNameAddr)).toEqual([address]);
      }),
      { seed: 1 },
    );
  });
});

describe('other values', () => {
  it('reads a Via with white space and IPv6', () => {
    const via = sip.parseVia('sip / 2.0 / tcp [::1] : 5060 ;rport;received=::2; branch = z9hG4bK1');
    expect(sip.formatVia(via)).toBe('SIP/2.0/TCP [::1]:5060;rport;received=::2;branch=z9hG4bK1');
    expect(via).toMatchObject({ host: '::1', port: 5060 });
  });

  it('reads CSeq, RAck and Warning', () => {
    expect(sip.parseCSeq('007  INVITE')).toEqual({ sequence: 7, method: 'INVITE' });
    expect(() => sip.parseCSeq('4294967296 INVITE')).toThrow('exceeds');
    expect(sip.parseRAck('2 1 INVITE')).toEqual({ responseSequence: 2, sequence: 1, method: 'INVITE' });
    const warning = '399 [::1]:5060 "110 user declined the call invitation"';
    expect(sip.parseWarning(warning)).toEqual({
      code: 399,
      agent: '[::1]:5060',
      text: '110 user declined the call invitation',
    });
    expect(sip.formatWarning(sip.parseWarning(warning))).toBe(warning);
  });

  it.each([
    'presence',
    '1800;refresher=uac',
    '*;+g.3gpp.mcptt;require;explicit',
    'c{1}@x;local-tag=a',
    'multipart/mixed;boundary="a;b"',
  ])('round-trips %s', (text) => expect(sip.formatParameterized(sip.parseParameterized(text))).toBe(text));

  it('shows duplicates and quoting', () => {
    const value = sip.parseParameterized('Auto ;A=1;a="2"');
    expect(value).toEqual({ value: 'Auto', params: [param('A', 1), quotedParam('a', '2')] });
    expect(sip.paramValue(value, 'a')).toBe('1');
  });

  it('gives a value or a located DecodeError for any text', () => {
    const parsers = [
      sip.parseSipUri,
      sip.parseNameAddr,
      sip.parseVia,
      sip.parseCSeq,
      sip.parseRAck,
      sip.parseCallId,
      sip.parseWarning,
      sip.parseParameterized,
      sip.parseDigest,
      sip.parseIpsecMechanism,
      sip.decodeAkaNonce,
      sip.decodeAuts,
      (text: string) => sip.decodeIcsiRef(quotedParam(sip.ICSI_REF, text)),
    ];
    const piece = fc.constantFrom(
      'sip:',
      'SIP/2.0/UDP ',
      'Digest ',
      'ipsec-3gpp',
      '399 ',
      '%C3',
      ...'a1 ;,="\\<>@:[]?&%é',
    );
    const texts = fc.oneof(fc.string({ unit: piece, maxLength: 14 }), fc.string({ unit: 'binary' }));
    fc.assert(
      fc.property(texts, (text) => {
        for (const parse of parsers) {
          expect(tryDecode(() => parse(text)).defect?.offset ?? 0).toBeLessThanOrEqual(
            Buffer.byteLength(text),
          );
        }
      }),
      { seed: 2, numRuns: 1000 },
    );
  });
});

describe('ICSI feature tag', () => {
  it('encodes and decodes a list', () => {
    const tag = sip.encodeIcsiRef([MCPTT, 'urn:a,(b)']);
    expect(sip.formatParam(tag)).toBe(
      '+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt,urn%3Aa%2C%28b%29"',
    );
    expect(sip.decodeIcsiRef(tag)).toEqual([MCPTT, 'urn:a,(b)']);
  });

  it.each([
    [`"${MCPTT}"`, '":" in an ICSI is not percent-encoded'],
    ['"urn%3Xurn-7"', '% is not followed by two hexadecimal digits'],
    [MCPTT, '+g.3gpp.icsi-ref has no quoted value'],
  ])('parses a Contact with the wrongly escaped %s and names the fault', (value, reason) => {
    const tag = sip.findParam(sip.parseNameAddr(`<sip:a@x>;+g.3gpp.icsi-ref=${value}`), sip.ICSI_REF)!;
    expect(tryDecode(() => sip.decodeIcsiRef(tag)).defect).toMatchObject({
      reason,
      clause: 'TS 24.229 7.2A.8.2',
    });
  });
});
