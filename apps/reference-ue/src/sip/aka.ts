import { randomBytes } from 'node:crypto';
import { answerChallenge, type UsimSecrets } from '@mcx/aka';
import {
  decodeAkaNonce,
  digestCredentials,
  type DigestFields,
  digestResponse,
  header,
  paramValue,
  parseDigest,
  type SipResponse,
} from '@mcx/sip';
import type { Device } from '../device';
import { fail } from '../runtime/failure';

export interface AkaAnswer {
  readonly authorization: string;
  /** False if the USIM did not accept the challenge (TS 24.229 5.1.1.5.3). */
  readonly accepted: boolean;
}

function identity({ provisioning: { sip } }: Device): { username: string; realm: string; uri: string } {
  return { username: sip.privateId, realm: sip.homeDomain, uri: `sip:${sip.homeDomain}` };
}

export const unchallengedAuthorization = (device: Device): string =>
  digestCredentials({ ...identity(device), nonce: '', response: '' });

/** Answers a 401 by RFC 3310. */
export function answerAka(device: Device, unauthorized: SipResponse): AkaAnswer {
  const challenge = parseDigest(header(unauthorized, 'WWW-Authenticate') ?? fail('the 401 has no challenge'));
  const nonce = paramValue(challenge, 'nonce') ?? fail('the challenge has no nonce');
  const algorithm = paramValue(challenge, 'algorithm');
  if (algorithm?.toLowerCase() !== 'akav1-md5') fail(`the challenge has algorithm ${algorithm}`);
  const protection = paramValue(challenge, 'qop') && {
    qop: 'auth',
    nc: '00000001',
    cnonce: randomBytes(8).toString('hex'),
  };
  const fields = {
    ...identity(device),
    nonce,
    algorithm,
    ...protection,
    opaque: paramValue(challenge, 'opaque'),
  };
  const digest = (password: Buffer) => digestResponse({ ...fields, method: 'REGISTER', password });
  const answer = (accepted: boolean, result: DigestFields) => ({
    accepted,
    authorization: digestCredentials({ ...fields, ...result }),
  });

  const result = answerChallenge(usimSecrets(device), decodeAkaNonce(nonce), device.usim.highestSqn);
  switch (result.outcome) {
    case 'mac-failure':
      return answer(false, { response: '' });
    case 'sync-failure':
      return answer(false, { response: digest(Buffer.alloc(0)), auts: result.auts.toString('base64') });
    case 'accepted':
      device.usim.highestSqn = result.sqn;
      return answer(true, { response: digest(device.behaviour.at('key', result.res, 'akaResponse')) });
  }
}

function usimSecrets({ provisioning: { usim }, behaviour }: Device): UsimSecrets {
  const bytes = (hex: string) => Buffer.from(hex, 'hex');
  const common = { k: behaviour.at('key', bytes(usim.k), 'usim'), amf: bytes(usim.amf) };
  if (usim.algorithm === 'xor') return { algorithm: 'xor', ...common };
  if (usim.opc) return { algorithm: 'milenage', ...common, opc: bytes(usim.opc) };
  return { algorithm: 'milenage', ...common, op: bytes(usim.op ?? fail('the USIM has neither OP nor OPc')) };
}
