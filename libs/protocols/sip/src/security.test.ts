import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import * as sip from '.';

const md5 = (octets: string) => createHash('md5').update(octets, 'latin1').digest('hex');

describe('digest', () => {
  const input = {
    username: 'u',
    realm: 'r',
    password: Buffer.from('p'),
    method: 'REGISTER',
    uri: 'sip:r',
    nonce: 'n',
  };

  it('computes the example of RFC 2617 3.5', () => {
    const credentials = sip.parseDigest(
      'Digest username="Mufasa",realm="testrealm@host.com" , nonce="dcd98b7102dd2f0e8b11d0f600bfb0c093",' +
        'uri="/dir/index.html",qop=auth,nc=00000001,cnonce="0a4f113b"',
    );
    const request: sip.SipRequest = {
      kind: 'request',
      method: 'GET',
      uri: '',
      headers: [],
      body: Buffer.alloc(0),
    };
    expect(sip.expectedDigestResponse(credentials, request, Buffer.from('Circle Of Life'))).toBe(
      '6629fae49393a05397450978507c4ef1',
    );
  });

  it('uses all of a RES that holds a zero octet', () => {
    expect(sip.digestResponse({ ...input, password: Buffer.from('a500ff', 'hex') })).toBe(
      md5(`${md5('u:r:\xa5\0\xff')}:n:${md5('REGISTER:sip:r')}`),
    );
  });

  it('covers the body with auth-int', () => {
    expect(
      sip.digestResponse({ ...input, qop: 'auth-int', nc: '1', cnonce: 'c', body: Buffer.from('b') }),
    ).toBe(md5(`${md5('u:r:p')}:n:1:c:auth-int:${md5(`REGISTER:sip:r:${md5('b')}`)}`));
  });

  it('quotes qop in a challenge but not in credentials', () => {
    const fields = { nonce: '', algorithm: 'AKAv1-MD5', qop: 'auth', opaque: undefined };
    expect(sip.digestChallenge(fields)).toBe('Digest nonce="", algorithm=AKAv1-MD5, qop="auth"');
    expect(sip.digestCredentials(fields)).toBe('Digest nonce="", algorithm=AKAv1-MD5, qop=auth');
  });

  it('rejects parameters without a comma between them', () => {
    expect(() => sip.parseDigest('Digest a="1" b="2"')).toThrow('or a comma');
  });
});

describe('AKA parameters', () => {
  it('round-trips a nonce with and without server data', () => {
    const challenge = { rand: Buffer.alloc(16, 1), autn: Buffer.alloc(16, 2) };
    for (const nonce of [challenge, { ...challenge, serverData: Buffer.from('s') }]) {
      expect(sip.decodeAkaNonce(sip.encodeAkaNonce(nonce))).toEqual(nonce);
    }
  });

  it('rejects what is short or not base64', () => {
    expect(() => sip.decodeAkaNonce('A'.repeat(32))).toThrow('AUTN needs 16 octets');
    expect(() => sip.decodeAkaNonce('AAAA-AAA')).toThrow('nonce is not base64 at offset 4');
    expect(() => sip.decodeAuts('AAAA')).toThrow('auts has 3 octets instead of 14');
  });
});

describe('security agreement', () => {
  const sha =
    'ipsec-3gpp;alg=hmac-sha-1-96;spi-c=257;spi-s=4294967295;port-c=5061;port-s=5062;q=0.9;ealg=aes-cbc';
  const other = sha.replace('sha-1', 'md5');

  it('reads and writes ipsec-3gpp, passing over other mechanisms', () => {
    const headers = sip.buildHeaders([['Security-Client', `sdes-srtp;mediasec, ${sha.toUpperCase()}`]]);
    const mechanisms = sip.ipsecMechanisms({ headers }, 'Security-Client');
    expect(mechanisms).toMatchObject([{ spiC: 257, spiS: 4294967295, portC: 5061, portS: 5062 }]);
    expect(mechanisms.map(sip.formatIpsecMechanism)).toEqual([sha]);
  });

  it('names an unusable parameter', () => {
    expect(() => sip.parseIpsecMechanism(sha.replace(';spi-c=257', ''))).toThrow('ipsec-3gpp lacks spi-c');
    expect(() => sip.parseIpsecMechanism(sha.replace('5061', '70000'))).toThrow(
      'port-c "70000" is not a number',
    );
  });

  it('compares by meaning', () => {
    const respelt =
      'IPSEC-3GPP; ealg=aes-cbc; q=0.900; alg=HMAC-SHA-1-96; spi-c=0000000257; spi-s=4294967295; port-c=5061; port-s=5062';
    expect(sip.sameMechanisms([sha], [respelt])).toBe(true);
    expect(sip.sameMechanisms([sha], [`${sha};prot=esp`])).toBe(false);
    expect(sip.sameMechanisms([sha, other], [other, sha])).toBe(false);
    expect(sip.sameMechanisms([sha, other], [other, sha], { anyOrder: true })).toBe(true);
    expect(sip.sameMechanisms([sha, other], [sha, sha], { anyOrder: true })).toBe(false);
  });
});
