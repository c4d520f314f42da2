import { describe, expect, it } from 'vitest';
import { openKmsMessage, readKmsRequest, readKmsResponse, writeKmsRequest, writeKmsResponse } from '../index';
import { sampleKms } from '../samples/kms';

const { kmsInit, kmsKeyProv, kmsKeys, kmsRequest } = sampleKms();
const edited = (bytes: Buffer, from: string | RegExp, to: string) =>
  Buffer.from(bytes.toString().replace(from, to));

describe('KMS requests', () => {
  const signed = writeKmsRequest(kmsRequest, kmsKeys.ink);

  it('read back, signed or not', () => {
    const { xml, signature } = openKmsMessage(signed, kmsKeys.ink);
    expect(readKmsRequest(xml)).toEqual(kmsRequest);
    expect(signature).toMatchObject({ digest: { outcome: 'valid' }, value: { inPlace: true, lifted: true } });
    const bare = openKmsMessage(writeKmsRequest(kmsRequest), kmsKeys.ink);
    expect([readKmsRequest(bare.xml), bare.signature]).toEqual([kmsRequest, undefined]);
  });

  it('are not vouched for by a signature over another element', () => {
    const { signature } = openKmsMessage(
      edited(signed, '<KmsRequest ', '<KmsRequest/><KmsRequest '),
      kmsKeys.ink,
    );
    expect(signature?.digest).toMatchObject({
      outcome: 'invalid',
      reason: expect.stringContaining('not to the Id'),
    });
  });
});

describe('KMS responses', () => {
  const keyProv = writeKmsResponse(kmsKeyProv, kmsKeys);

  it('read back', () => {
    expect(readKmsResponse(writeKmsResponse(kmsInit, kmsKeys), kmsKeys)).toEqual(kmsInit);
    expect(readKmsResponse(keyProv, kmsKeys)).toEqual(kmsKeyProv);
    const unpadded = writeKmsResponse(kmsKeyProv, kmsKeys, 'when-needed');
    expect(unpadded.length).toBeLessThan(keyProv.length);
    expect(readKmsResponse(unpadded, kmsKeys)).toEqual(kmsKeyProv);
  });

  it('are refused when altered, unsigned or under other keys', () => {
    expect(() => readKmsResponse(edited(keyProv, '>1582<', '>1583<'), kmsKeys)).toThrow('not the digest');
    expect(() => readKmsResponse(edited(keyProv, /<Signature .*<\/Signature>/, ''), kmsKeys)).toThrow(
      'not signed',
    );
    expect(() => readKmsResponse(keyProv, { ...kmsKeys, ink: kmsKeys.trk })).toThrow('not the HMAC');
    expect(() => readKmsResponse(keyProv, { ...kmsKeys, trk: kmsKeys.ink })).toThrow('cannot be unwrapped');
    expect(() => readKmsResponse(keyProv)).toThrow('there is no TrK');
  });
});
