import { KeyPurpose } from '../key-material';
import type { PolicyParameter } from './message';

/** Parameter type to value. TS 33.180 tables E.3.2-1 and E.4.2-1: AES-GCM with a 16-octet key and tag and a 12-octet salt. */
const BASE_PROFILE = { 0: 6, 1: 16, 4: 12, 5: 0, 6: 0, 20: 16 };

/** Table E.2.2-1 adds RCCm3, with the roll-over counter in every SRTP packet. */
const GROUP_PROFILE = { ...BASE_PROFILE, 2: 4, 13: 1, 18: 4, 19: 0 };

/** The default security profile for keys of a purpose, as the parameters of an SP payload. */
export const defaultSrtpPolicy = (purpose: number): PolicyParameter[] =>
  Object.entries(purpose === KeyPurpose.Gmk ? GROUP_PROFILE : BASE_PROFILE).map(([type, value]) => ({
    type: Number(type),
    value: Buffer.of(value),
  }));
