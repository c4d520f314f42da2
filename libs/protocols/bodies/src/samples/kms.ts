import type { KmsRequest } from '../kms/request';
import type { KmsKeys, KmsResponse } from '../kms/response';
import { xmlKeys } from '../protection/keys';

const userUri = 'sip:a@mc.example';
const kmsUri = 'kms.mc.example';
const header = {
  userUri,
  kmsUri,
  time: '2030-01-01T00:00:00+00:00',
  clientReqUrl: `https://${kmsUri}/keymanagement`,
};

export interface SampleKms {
  kmsKeys: KmsKeys;
  kmsRequest: KmsRequest;
  kmsInit: KmsResponse;
  kmsKeyProv: KmsResponse;
}

/** For tests: one message of each kind. The keys have the right lengths and no meaning. */
export const sampleKms = (): SampleKms => ({
  kmsKeys: {
    trk: xmlKeys(Buffer.alloc(32, 1), 1, userUri),
    ink: xmlKeys(Buffer.alloc(32, 2), 2, userUri),
  },
  kmsRequest: {
    ...header,
    clientId: 'client',
    deviceId: 'device',
    transportKeyName: 'AAAAAQ==',
    signatureKeyName: 'AAAAAg==',
  },
  kmsInit: {
    ...header,
    kind: 'init',
    certificate: {
      kmsUri,
      userKeyPeriod: 2592000,
      userKeyOffset: 7,
      pubEncKey: Buffer.alloc(257, 3),
      pubAuthKey: Buffer.alloc(65, 4),
    },
  },
  kmsKeyProv: {
    ...header,
    kind: 'keyProv',
    keySets: [
      {
        userUri,
        keyPeriodNo: 1582,
        uid: Buffer.alloc(32, 5),
        rsk: Buffer.alloc(257, 6),
        ssk: Buffer.alloc(32, 7),
        pvt: Buffer.alloc(65, 8),
      },
    ],
  },
});
