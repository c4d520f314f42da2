// The two inner loops of F_p, in WebAssembly, where they are about twice as fast as with BigInt.
// A number is LIMBS words of LIMB_BITS bits, lowest first; the last word holds the rest and the sign.
import { invert } from '@noble/curves/abstract/modular.js';
import { p } from './parameters';
import { type Code, doWhile, get, i32, i64, type Routine, set } from './wasm';

/** So narrow that a column of 2 * LIMBS products fits in 63 bits, and nothing is carried until the end. */
export const LIMB_BITS = 28;
export const LIMBS = 37;
export const LIMB_OCTETS = 4;
export const R: bigint = 1n << BigInt(LIMBS * LIMB_BITS);
/** 1 / p modulo the base of the limbs. */
export const P_INVERSE: number = Number(invert(p, 1n << BigInt(LIMB_BITS)));

/** For a value from 0 to R - 1. */
export function toLimbs(value: bigint): number[] {
  const digits = LIMB_BITS / 4;
  const hex = value.toString(16).padStart(LIMBS * digits, '0');
  return eachLimb((n) => parseInt(hex.slice((LIMBS - 1 - n) * digits, (LIMBS - n) * digits), 16));
}

export const fromLimbs = (limbs: Int32Array): bigint =>
  limbs.reduceRight((value, limb) => (value << BigInt(LIMB_BITS)) + BigInt(limb), 0n);

const eachLimb = <T>(make: (index: number) => T): T[] =>
  Array.from({ length: LIMBS }, (_, index) => make(index));
const limb = (pointer: number, index: number): Code => i64.load32(get(pointer), index * LIMB_OCTETS);
const low = (value: Code): Code => i64.and(value, i64.constant(2 ** LIMB_BITS - 1));
const high = (value: Code): Code => i64.shiftRight(value, i64.constant(LIMB_BITS));

/** Stores the columns as limbs. The variable `carry` must be zero. */
const storeCarrying = (out: number, carry: number, column: (index: number) => Code): Code =>
  eachLimb((index) => [
    ...set(carry, i64.add(high(get(carry)), column(index))),
    ...i64.store32(get(out), index * LIMB_OCTETS, index < LIMBS - 1 ? low(get(carry)) : get(carry)),
  ]).flat();

/** (out, a, b): out = a * b / R modulo p, which exceeds a * b / R by less than p. */
export function multiplication(): Routine {
  const [out, a, b, end, digit, quotient, carry, columns] = [0, 1, 2, 3, 4, 5, 6, 7] as const;
  const limbsOfB = columns + LIMBS;
  const withProduct = (index: number): Code =>
    i64.add(get(columns + index), i64.mul(get(digit), get(limbsOfB + index)));
  const row = [
    set(digit, limb(a, 0)),
    set(quotient, low(i64.mul(withProduct(0), i64.constant(-P_INVERSE)))),
    // That multiple of p clears the lowest column, so all move down by one.
    ...toLimbs(p).map((pLimb, index) => {
      const sum = i64.add(withProduct(index), i64.mul(get(quotient), i64.constant(pLimb)));
      if (index === 0) return set(columns, high(sum));
      return set(columns + index - 1, index === 1 ? i64.add(sum, get(columns)) : sum);
    }),
    set(a, i32.add(get(a), i32.constant(LIMB_OCTETS))),
  ];
  const body = [
    ...eachLimb((index) => set(limbsOfB + index, limb(b, index))),
    set(end, i32.add(get(a), i32.constant(LIMBS * LIMB_OCTETS))),
    doWhile(row.flat(), i32.differ(get(a), get(end))),
    storeCarrying(out, carry, (index) => get(columns + index)),
  ];
  // `end` is a parameter only to have 32 bits; callers leave it out.
  return { parameters: 4, variables: 3 + 2 * LIMBS, body: body.flat() };
}

/** (out, j, a, k, b): out = j * a + k * b for small integers j and k, not reduced. */
export function combination(): Routine {
  const [out, j, a, k, b, carry] = [0, 1, 2, 3, 4, 5] as const;
  const term = (factor: number, pointer: number, index: number): Code =>
    i64.mul(i64.widen(get(factor)), limb(pointer, index));
  const body = storeCarrying(out, carry, (index) => i64.add(term(j, a, index), term(k, b, index)));
  return { parameters: 5, variables: 1, body };
}
