import assert from 'node:assert/strict';
import { decodeRtp, encodeRtp, SrtpContext } from '@mcx/srtp';
import { roundTrip, type Target } from '../target';

const key = {
  masterKey: Buffer.alloc(16, 1),
  masterSalt: Buffer.alloc(12, 2),
  mki: Buffer.alloc(4),
  carriesRoc: true,
};
const receiver = new SrtpContext(key);

export default {
  seeds: () => [Buffer.from(`b1e3000100000140000000010000000200010001aabbccdd${'00'.repeat(30)}02`, 'hex')],
  check(bytes) {
    assert(receiver.unprotectRtp(bytes).failure && receiver.unprotectRtcp(bytes).failure);
    roundTrip(bytes, decodeRtp, encodeRtp);
  },
} satisfies Target;
