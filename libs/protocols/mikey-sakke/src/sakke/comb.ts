// Fixed-base multiplication by the comb method of Lim and Lee, for points and pairing values alike.
import { calculate } from './field';

/** A group, written additively, whose `Entry` form is the cheaper one to add and lies outside scratch memory. */
export interface Group<Element, Entry> {
  readonly identity: Element;
  double(element: Element): Element;
  add(element: Element, entry: Entry): Element;
  toEntries(elements: readonly Element[]): Entry[];
}

const SCALAR_BITS = 1024;
const TEETH = 8;
const COMBS = 4;
const COLUMNS = SCALAR_BITS / TEETH / COMBS;

/** For each comb, the sum of every non-empty set of its teeth; set n is at index n - 1. */
export type CombTable<Entry> = readonly (readonly Entry[])[];

export const combTable = <Element, Entry>(group: Group<Element, Entry>, base: Entry): CombTable<Entry> =>
  calculate(() => buildTable(group, base));

function buildTable<Element, Entry>(group: Group<Element, Entry>, base: Entry): CombTable<Entry> {
  let multiple = group.add(group.identity, base);
  const multiples = [multiple];
  while (multiples.length < COMBS * TEETH) {
    for (let column = 0; column < COLUMNS; column++) multiple = group.double(multiple);
    multiples.push(multiple);
  }
  const teeth = group.toEntries(multiples);
  return Array.from({ length: COMBS }, (_, comb) => {
    const sums = [group.identity];
    for (const tooth of teeth.slice(comb * TEETH, (comb + 1) * TEETH)) {
      sums.push(...sums.map((sum) => group.add(sum, tooth)));
    }
    return group.toEntries(sums.slice(1));
  });
}

function teethSet(bits: string, comb: number, column: number): number {
  let set = 0;
  for (let tooth = 0; tooth < TEETH; tooth++) {
    const position = (comb * TEETH + tooth) * COLUMNS + column;
    if (bits[bits.length - 1 - position] === '1') set |= 1 << tooth;
  }
  return set;
}

/** The sum of each table's base times its scalar, which must be below 2^1024. */
export function combSum<Element, Entry>(
  group: Group<Element, Entry>,
  ...terms: [table: CombTable<Entry>, scalar: bigint][]
): Element {
  const expanded = terms.map(([table, scalar]) => ({ table, bits: scalar.toString(2) }));
  let sum = group.identity;
  for (let column = COLUMNS - 1; column >= 0; column--) {
    sum = group.double(sum);
    for (const { table, bits } of expanded) {
      for (const [comb, entries] of table.entries()) {
        const entry = entries[teethSet(bits, comb, column) - 1];
        if (entry !== undefined) sum = group.add(sum, entry);
      }
    }
  }
  return sum;
}
