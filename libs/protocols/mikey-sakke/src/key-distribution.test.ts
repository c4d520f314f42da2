import { describe, expect, it } from 'vitest';
import {
  createKms,
  CsId,
  decodeMikey,
  encodeMikey,
  gmkParameters,
  gukIdOf,
  issueUserKeys,
  KeyPurpose,
  openKey,
  payloadsOf,
  randomKeyMaterial,
  sealKey,
  signMikey,
  unsignedKeyMessage,
  userKeyProblems,
} from '.';

const kms = createKms({ kmsUri: 'kms', userKeyPeriod: 2592000, userKeyOffset: 1234 });
const { certificate } = kms;
const sender = issueUserKeys(kms, 'a', 1500);
const receiver = issueUserKeys(kms, 'b', 1500);
const csk = { ...randomKeyMaterial(KeyPurpose.Csk), id: 0x20000102 };
const options = { key: csk, certificate, sender, receiverUri: 'b', signatureLengthField: 129 } as const;
const open = (bytes: Buffer, keys = receiver) => openKey(bytes, certificate, keys);
const valid = { signature: { status: 'valid' }, decapsulation: { status: 'valid' } };

describe('user keys', () => {
  it("validate, unless they are another's", () => {
    expect(userKeyProblems(certificate, receiver)).toEqual([]);
    expect(userKeyProblems(certificate, { ...receiver, uid: sender.uid })).toHaveLength(3);
  });
});

describe('an I_MESSAGE', () => {
  it("is laid out as the approved suite's", () => {
    const layout = [
      '011a0501 20000102 0001',
      '0b00 83aa7e80 00000000',
      `0e10 ${csk.rand.toString('hex')}`,
      '0e0101 0001 61  0e0201 0001 62  0e0601 0003 6b6d73  1a0701 0003 6b6d73',
      '040102 0111 04.{544}',
      `2081 .{128} ${sender.pvt.toString('hex')}`,
    ];
    expect(sealKey({ ...options, time: new Date(0) }).toString('hex')).toMatch(
      new RegExp(`^${layout.join('').replaceAll(' ', '')}$`),
    );
  });

  it.each([129, 32] as const)('opens with %i in the signature length field', (signatureLengthField) => {
    const opened = open(sealKey({ ...options, signatureLengthField }));
    expect(opened).toMatchObject({ ...valid, key: csk });
    expect(opened.message?.payloads.at(-1)).toMatchObject({ lengthField: signatureLengthField });
  });

  it('carries a GMK under the GUK-ID, with its parameters', () => {
    const gmk = randomKeyMaterial(KeyPurpose.Gmk);
    const parameters = gmkParameters(['group']);
    const reading = { cipherKey: 'raw', plaintext: 'content', groupIdsLength: 'short', epoch: 1900 } as const;
    const gukId = gukIdOf(gmk.key, gmk.id, 'b');
    expect(open(sealKey({ ...options, key: gmk, keyParameters: { parameters, reading } }))).toMatchObject({
      ...valid,
      key: gmk,
      message: { header: { csbId: gukId } },
      keyParameters: { parameters, protection: { dppkId: gukId } },
    });
  });

  it('lists crypto sessions with the default profile of TS 33.180 table E.4.2-1', () => {
    const message = decodeMikey(sealKey({ ...options, csIds: [CsId.CskControl] }));
    expect(encodeMikey(message).toString('hex', 8, 21)).toBe('0102' + '060001000000' + '0420000102');
    const policy = payloadsOf(message, 'SP')[0]?.parameters.map(({ type, value }) => `${type}=${value[0]}`);
    expect(policy).toEqual(['0=6', '1=16', '4=12', '5=0', '6=0', '20=16']);
  });

  it('still yields the key when only the signature is bad', () => {
    const forged = signMikey(unsignedKeyMessage(options), certificate, receiver, 129);
    expect(open(forged)).toMatchObject({ ...valid, signature: { status: 'invalid' }, key: csk });
  });

  it('has its signature length field signed', () => {
    const bytes = sealKey(options);
    bytes[bytes.length - 130] = 32;
    expect(open(bytes).signature.status).toBe('invalid');
  });

  it('does not decapsulate for another receiver', () => {
    const opened = open(sealKey(options), sender);
    expect(opened).toMatchObject({ ...valid, decapsulation: { status: 'invalid' } });
    expect(opened.key).toBeUndefined();
  });

  it('tells a missing payload and a malformed message from a failed check', () => {
    const { header, payloads } = unsignedKeyMessage(options);
    const without = (kind: string) =>
      open(
        signMikey(
          { header, payloads: payloads.filter((payload) => payload.kind !== kind) },
          certificate,
          sender,
          129,
        ),
      );
    const missing = (name: string) => ({ status: 'missing', reason: `the message has no ${name} payload` });
    expect(without('SAKKE')).toMatchObject({ ...valid, decapsulation: missing('SAKKE') });
    expect(without('RAND')).toMatchObject({ ...valid, decapsulation: missing('RAND') });
    expect(without('IDR')).toMatchObject({ ...valid, signature: missing('IDRi') });
    expect(open(encodeMikey({ header, payloads }))).toMatchObject({ ...valid, signature: missing('SIGN') });
    expect(open(Buffer.of(1))).toMatchObject({ defect: { offset: 1 }, signature: { status: 'malformed' } });
  });
});
