import { describe, expect, it } from 'vitest';
import { deriveSessionKeys } from './key-derivation';
import { RtcpProtection } from './rtcp-protection';
import { RtpProtection } from './rtp-protection';

const hex = (text: string) => Buffer.from(text.replace(/\s/g, ''), 'hex');

it('derives the keys of RFC 3711 B.3', () => {
  expect(
    deriveSessionKeys(hex('E1F97A0D3E018BE0D64FA32C06DE4139'), hex('0EC675AD498AFEEBB6960B3AABE6'), 'rtp'),
  ).toEqual({
    key: hex('C61E7A93744F39EE10734AFE3FF7A087'),
    salt: hex('30CBBC08863D8C85D49DB34A9AE1').subarray(0, 12),
  });
});

describe('RFC 7714', () => {
  const keys = { key: hex('000102030405060708090a0b0c0d0e0f'), salt: Buffer.from('Quid pro quo') };
  const noMki = Buffer.alloc(0);
  const rtcp = hex(
    `81c8000d 4d617273 4e545031 4e545032 52545020 0000042a 0000e930 4c756e61 ${'deadbeef'.repeat(5)}`,
  );

  it('16.1.1 and 16.1.2: SRTP', () => {
    const header = hex('8040f17b 8041f8d3 5501a0b2');
    const rtp = Buffer.concat([header, Buffer.from('Gallia est omnis divisa in partes tres')]);
    const srtp = hex(`8040f17b 8041f8d3 5501a0b2 f24de3a3 fb34de6c acba861c 9d7e4bca be633bd5 0d294e6f
      42a5f47a 51c7d19b 36de3adf 8833899d 7f27beb1 6a9152cf 765ee439 0cce`);
    const protection = new RtpProtection(keys, noMki, false);
    expect(protection.protect(rtp)).toEqual(srtp);
    expect(protection.unprotect(srtp).packet).toEqual(rtp);
  });

  it('17.1: encrypted SRTCP', () => {
    const srtcp = hex(`81c8000d 4d617273 63e94885 dcdab67c a727d766 2f6b7e99 7ff5c0f7 6c06f32d c676a5f1
      730d6fda 4ce09b46 86303ded 0bb9275b c84aa458 96cf4d2f c5abf872 45d9eade 800005d4`);
    const protection = new RtcpProtection(keys, noMki);
    for (let index = 0; index < 0x5d4; index++) protection.protect(rtcp);
    expect(protection.protect(rtcp)).toEqual(srtcp);
    expect(protection.unprotect(srtcp)).toEqual({ packet: rtcp, encrypted: true });
  });

  it('17.3: SRTCP that is only authenticated', () => {
    const srtcp = Buffer.concat([rtcp, hex('841dd968 3dd78ec9 2ae58790 125f62b3 000005d4')]);
    expect(new RtcpProtection(keys, noMki).unprotect(srtcp)).toEqual({ packet: rtcp, encrypted: false });
  });
});
