import { z } from 'zod';
import { hex, preshared, randomHex, secret } from '../value-types';

export const usimSection = z
  .strictObject({
    algorithm: z
      .enum(['milenage', 'xor'])
      .default('milenage')
      .describe('The AKA algorithm; `xor` is that of a test USIM (TS 34.108 8.1.2)'),
    k: secret(preshared(16)).describe('The subscriber key K'),
    op: secret(hex(16).optional()).describe("Milenage's operator key OP; random if OPc is left out too"),
    opc: secret(hex(16).optional()).describe('OPc, instead of OP'),
    amf: hex(2).default('8000').describe('The authentication management field'),
  })
  .refine(({ op, opc }) => !(op && opc), 'give op or opc, not both');

type Usim = z.output<typeof usimSection>;

/** The approved suite has K and AMF as parameters, and knows no algorithm but XOR. */
export function resolveUsim(
  given: z.input<typeof usimSection> = {},
  { px_AuthK, px_AuthAMF }: { readonly px_AuthK?: string; readonly px_AuthAMF?: string },
): Usim {
  const hasOperatorKey = Boolean(given.op ?? given.opc);
  const usim = usimSection.parse({
    ...given,
    algorithm: given.algorithm ?? (px_AuthK && !hasOperatorKey ? 'xor' : undefined),
    k: given.k ?? px_AuthK,
    amf: given.amf ?? px_AuthAMF,
  });
  return usim.algorithm === 'milenage' && !hasOperatorKey ? { ...usim, op: randomHex(16) } : usim;
}
