import { describe, expect, it } from 'vitest';
import { writeCipherData, xenc } from './cipher-data';
import { seal } from './gcm';
import {
  attribute,
  decryptXml,
  elementsOf,
  encryptXml,
  parseXml,
  path,
  pathsInClear,
  serializeXml,
  unwrapKey,
  wrapKey,
  XmlAlgorithm,
} from './index';

const el = elementsOf('urn:a');
const key = { name: 'IAABAg==', key: Buffer.alloc(16, 1) };
const document = el('root', [
  el('secret', [el('uri', 'sip:a&b')]),
  el('secret', 'text'),
  el('user', [], { id: 'sip:u' }),
]);
const selectors = ['root/secret', 'user/@id'];
const encrypted = (options = {}) => serializeXml(encryptXml(document, selectors, key, options), options);
const outcomes = (bytes: Buffer, using = key) =>
  decryptXml(bytes, using).encrypted.map(({ outcome }) => outcome);

describe('encryption', () => {
  it.each([{}, { prefixed: true }, { urlSafe: true }])(
    'hides what is selected and gets it back: %o',
    (options) => {
      const bytes = encrypted(options);
      expect(bytes.toString()).not.toMatch(/sip:a&|>text<|"sip:u"/);
      const result = decryptXml(bytes, key);
      expect(result.clear).toEqual(document);
      expect(result.encrypted).toMatchObject([
        { path: '/root/secret[1]', kind: 'element', outcome: 'decrypted' },
        { path: '/root/secret[2]', kind: 'element', outcome: 'decrypted' },
        {
          path: '/root/user/@id',
          kind: 'attribute',
          outcome: 'decrypted',
          uri: { urlSafe: 'urlSafe' in options },
        },
      ]);
      expect(pathsInClear(result.sent, selectors)).toEqual([]);
    },
  );

  it('writes a URI as TS 24.379 6.6.2.3.4 lays it out, with a new IV each time', () => {
    const uri = () => attribute(path(parseXml(encrypted()), 'user'), 'id');
    expect(uri()).toMatch(
      /^sip:[A-Za-z0-9+/]{28};iv=[A-Za-z0-9+/]{16};key-id=IAABAg==;alg=128-aes-gcm@mc1-encryption\.3gppnetwork\.org$/,
    );
    expect(uri()).not.toBe(uri());
  });

  it('names what is in clear', () => {
    expect(pathsInClear(document, selectors)).toEqual([
      '/root/secret[1]',
      '/root/secret[2]',
      '/root/user/@id',
    ]);
  });

  it('says why an item stays closed', () => {
    const { sent, clear, encrypted: items } = decryptXml(encrypted());
    expect(clear).toEqual(sent);
    expect(items.map(({ outcome }) => outcome)).toEqual(Array(3).fill('no-key'));
    expect(outcomes(encrypted(), { ...key, name: 'IAABAw==' })).toEqual(Array(3).fill('wrong-key-name'));
    expect(outcomes(encrypted(), { ...key, key: Buffer.alloc(16, 2) })).toEqual(Array(3).fill('failed'));
  });

  it.each([
    ['aes128-gcm', 'aes128-cbc', /unsupported algorithm/],
    ['<CipherValue>', '<CipherValue>*', /not base64/],
    [/<CipherValue>[^<]*/, '<CipherValue>AAAA', /too short/],
    [/;iv=[^;]*/, '', /IV is missing/],
    [';iv=', ';iv=AAAA', /15 octets/],
    ['alg=128', 'alg=256', /unsupported algorithm/],
  ])('fails when %s becomes %j', (from, to, reason) => {
    const items = decryptXml(Buffer.from(encrypted().toString().replace(from, to)), key).encrypted;
    expect(items.filter(({ outcome }) => outcome === 'failed')).toMatchObject([
      { reason: expect.stringMatching(reason) },
    ]);
  });

  it('needs neither the optional elements nor base64 padding in a URI', () => {
    const bare = encrypted()
      .toString()
      .replace(/<EncryptionMethod.*?<\/KeyInfo>/g, '')
      .replace('==;alg', ';alg');
    expect(outcomes(Buffer.from(bare))).toEqual(Array(3).fill('decrypted'));
  });

  function holding(plaintext: string): Buffer {
    const iv = Buffer.alloc(12);
    const value = Buffer.concat([iv, seal(Buffer.from(plaintext), key.key, iv)]);
    const data = serializeXml(xenc('EncryptedData', writeCipherData(XmlAlgorithm.aes128Gcm, key, value)));
    return Buffer.from(`<root xmlns="urn:a" xmlns:p="urn:b">\n${data.toString().split('\n')[1]}\n</root>`);
  }

  it('reads a fragment in the namespaces of its parent', () => {
    expect(decryptXml(holding('<x/> <p:y/>'), key).clear).toEqual(
      el('root', [el('x'), elementsOf('urn:b')('y')]),
    );
  });

  it.each(['<x>', '</content><content>', '<q:x/>', '<x>'.repeat(32) + '</x>'.repeat(32)])(
    'fails on the plaintext %s',
    (plaintext) => {
      expect(outcomes(holding(plaintext))).toEqual(['failed']);
    },
  );
});

describe('key wrap', () => {
  const wrapping = { name: 'TrK', key: Buffer.from([...Array(32).keys()]) };
  const wrapped = (...args: Parameters<typeof wrapKey>) =>
    Buffer.from(path(wrapKey(...args), 'CipherData', 'CipherValue')!.text, 'base64');

  it('matches RFC 3394 4.6 when unpadded', () => {
    const secret = Buffer.from('00112233445566778899aabbccddeeff000102030405060708090a0b0c0d0e0f', 'hex');
    expect(wrapped(secret, wrapping, 'when-needed').toString('hex')).toBe(
      '28c9f404c4b810f4cbccb35cfb87f8263f5786e2d80ed326cbc7f0e71a99f43bfb988b9b7a02dd21',
    );
    expect(unwrapKey(wrapKey(secret, wrapping, 'when-needed'), wrapping, 32)).toEqual(secret);
  });

  it.each([
    [257, 272, '00000000000007'],
    [32, 48, '0000000000000008'],
    [65, 80, '00000000000007'],
  ])('pads %i octets so that they wrap to %i', (length, size, padding) => {
    const secret = Buffer.alloc(length, 9);
    const element = wrapKey(secret, wrapping);
    expect(wrapped(secret, wrapping)).toHaveLength(size);
    expect(unwrapKey(element, wrapping, length)).toEqual(secret);
    expect(unwrapKey(element, wrapping, size - 8).toString('hex', length)).toBe(padding);
  });

  it('refuses another key, name or length', () => {
    const element = wrapKey(Buffer.alloc(32), wrapping);
    expect(() => unwrapKey(element, { ...wrapping, key: Buffer.alloc(32) }, 32)).toThrow('integrity check');
    expect(() => unwrapKey(element, { ...wrapping, name: 'InK' }, 32)).toThrow('names key "TrK"');
    expect(() => unwrapKey(element, wrapping, 65)).toThrow('not a wrapped key of 65');
  });
});
