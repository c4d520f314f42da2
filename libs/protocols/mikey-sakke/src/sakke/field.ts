// F_p in Montgomery form. Only `mul` reduces: from factors within 32p of zero, to between -0.2p and 1.2p.
import { invert, mod } from '@noble/curves/abstract/modular.js';
import {
  combination,
  fromLimbs,
  LIMB_BITS,
  LIMB_OCTETS,
  LIMBS,
  multiplication,
  P_INVERSE,
  R,
  toLimbs,
} from './montgomery';
import { p } from './parameters';
import { assemble } from './wasm';

/** An address in scratch memory, which holds until the `calculate` that made it returns. */
export type Element = number & { readonly element: unique symbol };

/** An element copied out of scratch memory, for tables. */
export type Kept = Int32Array;

/** The largest calculation, a comb table, takes half of it. */
const SCRATCH_OCTETS = 16 * 2 ** 20;
const ELEMENT_OCTETS = LIMBS * LIMB_OCTETS;

const routines = assemble({ mul: multiplication(), combine: combination() }, SCRATCH_OCTETS);
const words = new Int32Array(routines.memory.buffer);
let top = 0;

const allocate = (): Element => ((top += ELEMENT_OCTETS) - ELEMENT_OCTETS) as Element;

/** Frees the elements that `work` makes, so its result must hold none. */
export function calculate<Result>(work: () => Result): Result {
  const before = top;
  try {
    return work();
  } finally {
    top = before;
  }
}

export const keep = (a: Element): Kept => words.slice(a / LIMB_OCTETS, a / LIMB_OCTETS + LIMBS);

export function restore(limbs: Kept | readonly number[]): Element {
  const out = allocate();
  words.set(limbs, out / LIMB_OCTETS);
  return out;
}

export function mul(a: Element, b: Element): Element {
  const out = allocate();
  routines.mul(out, a, b, 0);
  return out;
}

/** j * a + k * b, for small integers j and k. */
export function combine(j: number, a: Element, k: number, b: Element): Element {
  const out = allocate();
  routines.combine(out, j, a, k, b);
  return out;
}

export const plus = (a: Element, b: Element): Element => combine(1, a, 1, b);
export const minus = (a: Element, b: Element): Element => combine(1, a, -1, b);
export const scaled = (j: number, a: Element): Element => combine(j, a, 0, a);

const R_INVERSE = invert(R, p);

export const element = (value: bigint): Element => restore(toLimbs(mod(value * R, p)));

/** From 0 to p - 1. */
export const integer = (a: Element): bigint => mod(fromLimbs(keep(a)) * R_INVERSE, p);

export const ZERO: Element = element(0n);
export const ONE: Element = element(1n);

export function isZero(a: Element): boolean {
  // If a is k * p, the lowest limb gives k, which is small. That rules out nearly all other values cheaply.
  const spareBits = 32 - LIMB_BITS;
  const k = (Math.imul(words[a / LIMB_OCTETS] ?? 0, P_INVERSE) << spareBits) >> spareBits;
  return Math.abs(k) < 1024 && integer(a) === 0n;
}

export const inverse = (a: Element): Element => element(invert(integer(a), p));

/** Gives `divide` the inverse of each item's denominator, for the price of one inversion in all. */
export function divideAll<Item, Result>(
  items: readonly Item[],
  denominator: (item: Item) => Element,
  divide: (item: Item, reciprocal: Element) => Result,
): Result[] {
  let product = ONE;
  const steps = items.map((item) => {
    const before = product;
    product = mul(product, denominator(item));
    return { item, before };
  });
  let remaining = inverse(product);
  const results = steps.reverse().map(({ item, before }) => {
    const reciprocal = mul(remaining, before);
    remaining = mul(remaining, denominator(item));
    return divide(item, reciprocal);
  });
  return results.reverse();
}
