import { describe, expect, it } from 'vitest';
import {
  computeUid,
  CsId,
  gmkIdOf,
  gukIdOf,
  keyPeriodNumber,
  KeyPurpose,
  purposeOf,
  randomKeyId,
  srtpMasterKey,
  xmlConfidentialityKey,
  xmlIntegrityKey,
} from '.';

const hex = (text: string) => Buffer.from(text, 'hex');
const key = hex('000102030405060708090A0B0C0D0E0F');
const rand = hex('FEDCBA0987654321FEDCBA0987654321');
const user = 'mcptt-userA-id@mcptt-op.gov';

describe('derivations', () => {
  it('reproduce the UID of TS 33.180 F.2.1.2', () => {
    const kms = { kmsUri: 'kms.example.org', userKeyPeriod: 2592000, userKeyOffset: 0 };
    expect(keyPeriodNumber(kms, new Date('2014-01-26T10:07:14Z'))).toBe(1388);
    expect(computeUid('sip:user@example.org', kms, 1388).toString('base64')).toBe(
      'OoH7FMOx0P5DycV3EE1VptgXiL/S8JdDxFV3RqWgNTs=',
    );
  });

  it('start a key period at its offset', () => {
    const kms = { kmsUri: 'kms', userKeyPeriod: 60, userKeyOffset: 10 };
    expect(keyPeriodNumber(kms, new Date('1900-01-01T00:01:09Z'))).toBe(0);
    expect(keyPeriodNumber(kms, new Date('1900-01-01T00:01:10Z'))).toBe(1);
  });

  it('turn a GMK-ID into a GUK-ID and back', () => {
    expect(gukIdOf(key, 0x40, user)).toBe(0x0dc8dd24);
    expect(gmkIdOf(key, 0x0dc8dd24, user)).toBe(0x40);
  });

  it('put the purpose in the top four bits of a key ID', () => {
    expect(randomKeyId(KeyPurpose.Csk).toString(16)).toMatch(/^2.{7}$/);
    expect(purposeOf(0x10000041)).toBe(KeyPurpose.Pck);
  });

  it('give XML keys as long as the key they come from', () => {
    expect(xmlConfidentialityKey(key, 0x20000102, user)).toEqual(hex('C1C63D92F9E1239A8D899075AE6C9993'));
    expect(xmlIntegrityKey(key, 0x20000102, user)).toEqual(hex('5528E54DC8D058820B4855543D2626A7'));
    expect(xmlIntegrityKey(Buffer.alloc(32), 1, user)).toHaveLength(32);
  });

  it.each([
    [CsId.CskControl, 0x20000102, '6DF597E321BD2F8A53C16D9E8FB12161', 'DDC64D7BA2D946B8FE7DADE6'],
    [CsId.GroupCall, 0x40, '2FF3C4479DE06C2C9FCAECFCB37CF560', 'DEAAE09EE9A4CA7A4EADE8A3'],
  ])('give the SRTP master key and salt of crypto session %i', (csId, csbId, masterKey, masterSalt) => {
    expect(srtpMasterKey(key, csId, csbId, rand)).toEqual({
      masterKey: hex(masterKey),
      masterSalt: hex(masterSalt),
    });
  });
});
