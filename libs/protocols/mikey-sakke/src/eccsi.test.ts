import { describe, expect, it } from 'vitest';
import { eccsiMasterKey, eccsiSign, eccsiUserKey, eccsiVerify, isValidEccsiUserKey } from './eccsi';

const hex = (text: string) => Buffer.from(text, 'hex');

// RFC 6507 appendix A.
const id = Buffer.from('2011-02\0tel:+447700900123\0');
const message = Buffer.from('message\0');
const kpak = hex(
  '0450D4670BDE75244F28D2838A0D25558A7A72686D4522D4C8273FB6442AEBFA' +
    '93DBDD37551AFD263B5DFD617F3960C65A8C298850FF99F20366DCE7D4367217' +
    'F4',
);
const key = {
  ssk: hex('23F374AE1F4033F3E9DBDDAAEF20F4CF0B86BBD5A138A5AE9E7E006B34489A0D'),
  pvt: hex(
    '04758A142779BE89E829E71984CB40EF758CC4AD775FC5B9A3E1C8ED52F6FA36' +
      'D9A79D247692F4EDA3A6BDAB77D6AA6474A464AE4934663C5265BA7018BA091F' +
      '79',
  ),
};
const signature = Buffer.concat([
  hex('269D4C8FDEB66A74E4EF8C0D5DCC597DDFE6029C2AFFC4936008CD2CC1045D81'),
  hex('E09B528D0EF8D6DF1AA3ECBF80110CFCEC9FC68252CEBB679F4134846940CCFD'),
  key.pvt,
]);

describe('ECCSI', () => {
  it('reproduces RFC 6507 appendix A', () => {
    const master = eccsiMasterKey(hex('012345'));
    expect(master.kpak).toEqual(kpak);
    expect(eccsiUserKey(master, id, 0x23456n)).toEqual(key);
    expect(isValidEccsiUserKey(kpak, id, key)).toBe(true);
    expect(eccsiSign(message, kpak, id, key, 0x34567n)).toEqual(signature);
    expect(eccsiVerify(message, signature, kpak, id)).toBe(true);
  });

  it('refuses another identifier, message or KMS', () => {
    expect(isValidEccsiUserKey(kpak, message, key)).toBe(false);
    expect(eccsiVerify(message, signature, kpak, message)).toBe(false);
    expect(eccsiVerify(id, signature, kpak, id)).toBe(false);
    expect(eccsiVerify(message, signature, eccsiMasterKey().kpak, id)).toBe(false);
  });

  it.each([
    ['r of zero', Buffer.from(signature).fill(0, 0, 32)],
    ['s of zero', Buffer.from(signature).fill(0, 32, 64)],
    ['r and s beyond the order', Buffer.from(signature).fill(0xff, 0, 64)],
    ['a PVT off the curve', Buffer.from(signature).fill(0, 128)],
    ['an octet missing', signature.subarray(0, -1)],
  ])('refuses a signature with %s', (_, damaged) => {
    expect(eccsiVerify(message, damaged, kpak, id)).toBe(false);
  });
});
