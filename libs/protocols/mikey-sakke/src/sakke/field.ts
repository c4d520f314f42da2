// Inside the SAKKE arithmetic an element of F_p is any integer between -p and p, as `%` leaves it.
import { invert, mod } from '@noble/curves/abstract/modular.js';
import { p } from './parameters';

export const canonical = (value: bigint): bigint => mod(value, p);

export const inverse = (value: bigint): bigint => invert(value, p);

/** Gives `divide` the inverse of each item's denominator, for the price of one inversion in all. */
export function divideAll<Item, Result>(
  items: readonly Item[],
  denominator: (item: Item) => bigint,
  divide: (item: Item, reciprocal: bigint) => Result,
): Result[] {
  let product = 1n;
  const steps = items.map((item) => {
    const before = product;
    product = (product * denominator(item)) % p;
    return { item, before };
  });
  let remaining = inverse(product);
  const results = steps.reverse().map(({ item, before }) => {
    const reciprocal = (remaining * before) % p;
    remaining = (remaining * denominator(item)) % p;
    return divide(item, reciprocal);
  });
  return results.reverse();
}
