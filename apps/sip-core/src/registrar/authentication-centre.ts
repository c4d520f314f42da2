import { type AuthVector, makeVector, MAX_SQN, recoverSqn, type UsimSecrets } from '@mcx/aka';
import type { Config } from '@mcx/parameters';
import { decodeAuts } from '@mcx/sip';
import { tryDecode } from '@mcx/wire';

/** A USIM may take the low five bits of SQN as an array index, and want the rest to rise. */
const SQN_STEP = 32;

/** The network's copy of one USIM's secrets, and its sequence number. */
export class AuthenticationCentre {
  private readonly secrets: UsimSecrets;
  private sqn = 0;

  constructor(usim: Config['usim']) {
    this.secrets = secretsOf(usim);
  }

  nextVector(): AuthVector {
    this.sqn = (this.sqn + SQN_STEP) % (MAX_SQN + 1);
    return makeVector(this.secrets, this.sqn);
  }

  /** Goes on from the USIM's sequence number. False if the `auts` parameter does not verify. */
  resynchronise(rand: Buffer, auts: string): boolean {
    const sqn = tryDecode(() => recoverSqn(this.secrets, rand, decodeAuts(auts))).value;
    if (sqn !== undefined) this.sqn = sqn;
    return sqn !== undefined;
  }
}

function secretsOf({ algorithm, k, amf, op = '', opc }: Config['usim']): UsimSecrets {
  const octets = (hex: string): Buffer => Buffer.from(hex, 'hex');
  const common = { k: octets(k), amf: octets(amf) };
  if (algorithm === 'xor') return { algorithm, ...common };
  return opc ? { algorithm, ...common, opc: octets(opc) } : { algorithm, ...common, op: octets(op) };
}
