import { describe, expect, it } from 'vitest';
import { add, encodePoint, pointAt, toAffine, toJacobian } from './curve';
import { P } from './parameters';
import { ReuseCache } from '../reuse-cache';
import { isValidSakkeRsk, sakkeDecapsulate, sakkeEncapsulate, sakkeMasterKey, sakkeRsk } from './sakke';

const hex = (text: string) => Buffer.from(text, 'hex');

// RFC 6508 appendix A.
const z = hex('AFF429D35F84B110D094803B3595A6E2998BC99F');
const id = Buffer.from('2011-02\0tel:+447700900123\0');
const ssv = hex('123456789ABCDEF0123456789ABCDEF0');
const Z = hex(
  '045958EF1B1679BF099B3A030DF255AA6A23C1D8F143D4D23F753E69BD27A832' +
    'F38CB4AD53DDEF4260B0FE8BB45C4C1FF510EFFE300367A37B61F701D914AEF0' +
    '9724825FA0707D61A6DFF4FBD7273566CDDE352A0B04B7C16A78309BE640697D' +
    'E747613A5FC195E8B9F328852A579DB8F99B1D0034479EA9C5595F47C4B2F54F' +
    'F21508D37514DCF7A8E143A6058C09A6BF2C9858CA37C258065AE6BF7532BC8B' +
    '5B63383866E0753C5AC0E72709F8445F2E6178E065857E0EDA10F68206B63505' +
    'ED87E534FB2831FF957FB7DC619DAE61301EEACC2FDA3680EA4999258A833CEA' +
    '8FC67C6D19487FB449059F26CC8AAB655AB58B7CC796E24E9A394095754F5F8B' +
    'AE',
);
const rsk = hex(
  '0493AF67E5007BA6E6A80DA793DA300FA4B52D0A74E25E6E7B2B3D6EE9D18A9B' +
    '5C5023597BD82D8062D34019563BA1D25C0DC56B7B979D74AA50F29FBF11CC2C' +
    '93F5DFCA615E609279F6175CEADB00B58C6BEE1E7A2A47C4F0C456F05259A6FA' +
    '94A634A40DAE1DF593D4FECF688D5FC678BE7EFC6DF3D6835325B83B2C6E6903' +
    '6B155F0A27241094B04BFB0BDFAC6C670A65C325D39A069F03659D44CA27D3BE' +
    '8DF311172B554160181CBE94A2A783320CED590BC42644702CF371271E496BF2' +
    '0F588B78A1BC01ECBB6559934BDD2FB65D2884318A33D1A42ADF5E33CC580028' +
    '0B28356497F87135BAB9612A17260424409AC15FEE996B744C332151235DECB0' +
    'F5',
);
const encapsulated = hex(
  '0444E8AD44AB8592A6A5A3DDCA5CF896C718043606A01D650DEF37A01F37C228' +
    'C332FC317354E2C274D4DAF8AD001054C76CE57971C6F4486D5723043261C506' +
    'EBF5BE438F53DE04F067C776E0DD3B71A6290133283725A532F21AF145126DC1' +
    'D777ECC27BE50835BD28098B8A73D9F801D893793A41FF5C49B87E79F2BE4D56' +
    'CE557E134AD85BB1D4B9CE4F8BE4B08A12BABF55B1D6F1D7A638019EA28E15AB' +
    '1C9F76375FDD1210D4F4351B9A009486B7F3ED46C965DED2D80DADE4F38C6721' +
    'D52C3AD103A10EBD2959248B4EF006836BF097448E6107C9EDEE9FB704823DF1' +
    '99F832C905AE45F8A247A072D8EF729EABC5E27574B07739B34BE74A532F747B' +
    '8689E0BC661AA1E91638E6ACC84E496507',
);

describe('SAKKE', () => {
  it('derives the keys of RFC 6508 appendix A', () => {
    const master = sakkeMasterKey(z);
    expect(master.publicKey).toEqual(Z);
    expect(sakkeRsk(master, id)).toEqual(rsk);
  });

  it('gives the results of the appendix before and after each table is built', () => {
    for (let use = 0; use < 10; use++) {
      expect(sakkeEncapsulate(ssv, Z, id)).toEqual(encapsulated);
      expect(sakkeDecapsulate(encapsulated, Z, id, rsk)).toEqual({ ssv });
    }
  });

  const orderTwo = pointAt({ x: 0n, y: 0n });
  const outsideSubgroup = encodePoint(toAffine(add(toJacobian(pointAt(P)), orderTwo)));

  it('validates an RSK only for its own identifier', () => {
    expect(isValidSakkeRsk(Z, id, rsk)).toBe(true);
    expect(isValidSakkeRsk(Z, Buffer.from('another'), rsk)).toBe(false);
    expect(isValidSakkeRsk(Z, id, outsideSubgroup)).toBe(false);
    expect(isValidSakkeRsk(Z, id, rsk.subarray(1))).toBe(false);
  });

  const hint = encapsulated.subarray(-16);
  it.each([
    ['a changed hint', Buffer.from(encapsulated).fill(0, 272), 'is damaged'],
    ['a point off the curve', Buffer.from(encapsulated).fill(0, 9, 10), 'valid point'],
    ['a point of order two', Buffer.concat([encodePoint(orderTwo), hint]), 'valid point'],
    ['a point outside the subgroup', Buffer.concat([outsideSubgroup, hint]), 'is damaged'],
    ['short data', encapsulated.subarray(1), '272 octets'],
  ])('refuses %s', (_, data, reason) => {
    expect(sakkeDecapsulate(data, Z, id, rsk)).toEqual({ failure: expect.stringContaining(reason) });
  });
});

describe('ReuseCache', () => {
  it('builds once, for a key that recurs, and forgets the least recently used', () => {
    const cache = new ReuseCache<number>({ capacity: 2, buildOnUse: 2 });
    let builds = 0;
    const values = [...'aabacab'].map((key) => cache.get([Buffer.from(key)], () => ++builds));
    expect(values).toEqual([undefined, 1, undefined, 1, undefined, 1, undefined]);
  });
});
