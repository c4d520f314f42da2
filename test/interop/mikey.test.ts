import { readFileSync } from 'node:fs';
import {
  computeUid,
  decodeMikey,
  encodeMikey,
  gmkIdOf,
  gukIdOf,
  type MikeyMessage,
  openKey,
  payloadsOf,
  srtpMasterKey,
  userKeyProblems,
} from '@mcx/mikey-sakke';
import { expect, it } from 'vitest';
import { describeWith, shared, sharedPath } from '../support/prerequisites';

const load = (name: string) => JSON.parse(readFileSync(shared('wire/mikey', name), 'utf8'));
const hex = (text: string) => Buffer.from(text, 'hex');
const id = (text: string) => parseInt(text, 16);
const word = (value = 0) => value.toString(16).padStart(8, '0');

const periods = (kms: { kmsUri: string; keyPeriod: number; keyOffset: number }) => ({
  kmsUri: kms.kmsUri,
  userKeyPeriod: kms.keyPeriod,
  userKeyOffset: kms.keyOffset,
});

const payloadCodes: Record<string, number> = { SIGN: 4, T: 5, SP: 10, RAND: 11, IDR: 14, EXT: 21, SAKKE: 26 };

/** A message in the terms in which the files state its right reading. */
function reading(message: MikeyMessage) {
  const { header, payloads } = message;
  const [timestamp] = payloadsOf(message, 'T');
  const extensions = payloadsOf(message, 'EXT').map(({ extensionType, data }) => ({
    type: extensionType,
    hex: data.toString('hex'),
  }));
  return {
    csbId: word(header.csbId),
    prf: header.prf,
    vBit: Number(header.v),
    numCs: header.csCount,
    csIdMapType: header.mapType,
    payloads: payloads.map(({ kind }) => payloadCodes[kind]),
    ids: payloadsOf(message, 'IDR').map(({ role, idType, data }) => ({
      role,
      type: idType,
      ...(role >= 8 ? { hex: data.toString('hex') } : { text: data.toString() }),
    })),
    timestamp: word(timestamp?.value) + word(timestamp?.fraction),
    rand: payloadsOf(message, 'RAND')[0]?.rand.toString('hex'),
    sakkeIdScheme: payloadsOf(message, 'SAKKE')[0]?.idScheme,
    ...(extensions.length > 0 && { extensions }),
  };
}

function streamwide() {
  const { kms, users, messages } = load('streamwide-v5.json');
  const certificate = { ...periods(kms), pubEncKey: hex(kms.pubEncKey), pubAuthKey: hex(kms.pubAuthKey) };
  const keysOf = (userUri: string) => {
    const { uid, rsk, ssk, pvt } = users[userUri];
    return { userUri, keyPeriodNo: kms.periodNo, uid: hex(uid), rsk: hex(rsk), ssk: hex(ssk), pvt: hex(pvt) };
  };
  return { certificate, keysOf, userUris: Object.keys(users), messages };
}

describeWith([sharedPath('wire/mikey')], 'MIKEY-SAKKE of other implementations', () => {
  it('gives the same UIDs', () => {
    const vectors = load('uid.json');
    expect(vectors).toHaveLength(14);
    for (const vector of vectors)
      expect(computeUid(vector.uri, periods(vector), vector.periodNo)).toEqual(hex(vector.uid));
  });

  it('gives the same GUK-IDs and SRTP keys', () => {
    expect.assertions(13);
    for (const { key, keyId, uri, gukId, csId, csbId, rand, masterKey, masterSalt } of load(
      'guk-id-and-srtp-keys.json',
    )) {
      if (gukId) {
        expect(gukIdOf(hex(key), id(keyId), uri)).toBe(id(gukId));
        expect(gmkIdOf(hex(key), id(gukId), uri)).toBe(id(keyId));
      }
      if (masterKey) {
        expect(srtpMasterKey(hex(key), csId, id(csbId), hex(rand))).toEqual({
          masterKey: hex(masterKey),
          masterSalt: hex(masterSalt),
        });
      }
    }
  });

  it('reads every message as stated and writes it back unchanged', () => {
    expect.assertions(10);
    for (const { base64, decoded } of [load('softil-csk.json'), ...streamwide().messages]) {
      const message = decodeMikey(Buffer.from(base64, 'base64'));
      expect(reading(message)).toEqual(decoded);
      expect(encodeMikey(message).toString('base64')).toBe(base64);
    }
  });

  it("validates Streamwide's user keys", () => {
    const { certificate, keysOf, userUris } = streamwide();
    expect(userUris.map((uri) => userKeyProblems(certificate, keysOf(uri)))).toEqual([[], [], [], []]);
  });

  it.each([
    ['GMK', { keyType: 0, groupIds: [] }, { cipherKey: 'derived', groupIdsLength: 'exact' }],
    ['CSK', { keyType: 2 }, { cipherKey: 'derived' }],
    ['PCK', { keyType: 1 }, { cipherKey: 'derived' }],
    ['GMK (legacy format for IWF)', { keyType: 1 }, { cipherKey: 'unprotected' }],
  ])("opens Streamwide's %s", (name, parameters, found) => {
    const { certificate, keysOf, messages } = streamwide();
    const { base64, responder, key, keyId, rand } = messages.find(
      (message: { name: string }) => message.name === name,
    );
    expect(openKey(Buffer.from(base64, 'base64'), certificate, keysOf(responder))).toMatchObject({
      signature: { status: 'valid' },
      decapsulation: { status: 'valid' },
      key: { key: hex(key), id: id(keyId), rand: hex(rand) },
      keyParameters: {
        parameters: { status: 1, ...parameters },
        reading: { plaintext: 'content', ...found },
      },
    });
  });
});
