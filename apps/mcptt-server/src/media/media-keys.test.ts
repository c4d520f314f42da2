import { srtpMasterKey } from '@mcx/mikey-sakke';
import { quirksOf } from '@mcx/parameters';
import { describe, expect, it } from 'vitest';
import { groupCallKey, mediaPlane } from './media-keys';

const hex = (text: string) => Buffer.from(text, 'hex');
const material = (id: number) => ({
  key: hex('000102030405060708090A0B0C0D0E0F'),
  id,
  rand: hex('FEDCBA0987654321FEDCBA0987654321'),
});
const USER = 'mcptt-userA-id@mcptt-op.gov';

describe('SRTP keys', () => {
  it('come from the GMK-ID for a group in the approved profile', () => {
    expect(groupCallKey(material(0x40), USER, quirksOf('approved'))).toEqual({
      masterKey: hex('2FF3C4479DE06C2C9FCAECFCB37CF560'),
      masterSalt: hex('DEAAE09EE9A4CA7A4EADE8A3'),
      mki: hex('000000400DC8DD24'),
      carriesRoc: true,
    });
  });

  it('come from the GUK-ID in the core profile', () => {
    const gmk = material(0x40);
    expect(groupCallKey(gmk, USER, quirksOf('core'))).toMatchObject(
      srtpMasterKey(gmk.key, 4, 0x0dc8dd24, gmk.rand),
    );
  });

  it('come from the CSK for the control stream', () => {
    const control = { remote: { address: '127.0.0.1', port: 8004 }, lines: [] };
    const plane = mediaPlane({ sdp: { session: [], media: [] }, control }, material(0x20000102), undefined);
    expect(plane.control?.key).toEqual({
      masterKey: hex('6DF597E321BD2F8A53C16D9E8FB12161'),
      masterSalt: hex('DDC64D7BA2D946B8FE7DADE6'),
      mki: hex('20000102'),
      carriesRoc: false,
    });
  });
});
