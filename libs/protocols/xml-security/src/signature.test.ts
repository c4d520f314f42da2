import { describe, expect, it } from 'vitest';
import { elementsOf, signDetached, signedReferences, signElement } from './index';

const el = elementsOf('urn:a');
const key = { name: 'IAABAg==', key: Buffer.alloc(16, 1) };
const content = Buffer.from('<a  b="1"/>');
const VALID = { digest: { outcome: 'valid' }, value: { outcome: 'valid', inPlace: true, lifted: true } };

const invalid = (reason: RegExp) => ({ outcome: 'invalid', reason: expect.stringMatching(reason) });
const verify = (document: string, bytes?: Buffer) =>
  signedReferences(Buffer.from(document))[0]!.verify(key.key, bytes);

describe('detached signatures', () => {
  const sign = (prefixed = false) =>
    signDetached(el('all'), [{ uri: 'cid:1', bytes: content }], key, { prefixed }).toString();

  it.each([false, true])('verify both in place and lifted (prefixed: %s)', (prefixed) => {
    expect(verify(sign(prefixed), content)).toMatchObject({ uri: 'cid:1', ...VALID });
  });

  it('cover the octets, not their canonical form', () => {
    expect(verify(sign(), Buffer.from('<a b="1"/>'))).toMatchObject({
      ...VALID,
      digest: invalid(/not the digest/),
    });
  });

  it('tell when only the lifted form verifies', () => {
    const moved = sign().replace('<all ', '<all xmlns:p="urn:p" ');
    expect(verify(moved, content).value).toEqual({ outcome: 'valid', inPlace: false, lifted: true });
  });

  it('have their digest checked without a key', () => {
    const [reference] = signedReferences(Buffer.from(sign()));
    expect(reference!.verify(undefined, content)).toMatchObject({ ...VALID, value: { outcome: 'no-key' } });
    expect(reference!.verify(Buffer.alloc(16), content).value).toEqual(invalid(/not the HMAC/));
  });

  it.each([
    ['cid:1', 'cid:2', { value: invalid(/not the HMAC/) }],
    ['#hmac-sha256', '#hmac-md5', { value: invalid(/unsupported algorithm/) }],
    ['#sha256', '#sha512', { digest: invalid(/unsupported algorithm/) }],
    ['c14n-20010315', 'c14n-other', { value: invalid(/unsupported algorithm/) }],
    [/<SignatureValue>[^<]*/, '<SignatureValue>', { value: invalid(/0 octets instead of 32/) }],
    [
      'hmac-sha256"/>',
      'hmac-sha256"><HMACOutputLength>8</HMACOutputLength></SignatureMethod>',
      { value: invalid(/HMACOutputLength "8"/) },
    ],
    [
      '<DigestMethod',
      '<Transforms><Transform Algorithm="urn:xslt"/></Transforms><DigestMethod',
      { digest: invalid(/unsupported algorithm "urn:xslt"/) },
    ],
  ])('fail when %s becomes %s', (from, to, expected) => {
    expect(verify(sign().replace(from, to), content)).toMatchObject(expected);
  });
});

describe('same-document signatures', () => {
  const signed = signElement(el('signed', [el('body', [el('user', 'A')], { Id: 'b' })]), 'b', key).toString();

  it('cover the canonical form', () => {
    expect(verify(signed.replace('Id="b">', "Id='b' ><!-- c -->"))).toMatchObject({ uri: '#b', ...VALID });
    expect(verify(signed.replace('>A<', '>B<')).digest).toEqual(invalid(/not the digest/));
  });

  it('need exactly one element with the Id', () => {
    expect(verify(signed.replace('Id="b"', 'Id="c"')).digest).toEqual(invalid(/no element/));
    expect(verify(signed.replace('</body>', '</body><body Id="b"/>')).digest).toEqual(invalid(/several/));
  });
});
