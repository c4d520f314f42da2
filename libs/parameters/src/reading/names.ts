import { closest, distance } from 'fastest-levenshtein';

/** Longer than any name. */
const MAX_LENGTH = 64;

/** Letter case, hyphens and underscores tell no two names apart. */
const folded = (name: string): string =>
  name
    .slice(0, MAX_LENGTH)
    .toLowerCase()
    .replace(/[-_\s]/g, '');

export function sameName(written: string, names: readonly string[]): string | undefined {
  const wanted = folded(written);
  return names.find((name) => folded(name) === wanted);
}

export const distanceBetween = (a: string, b: string): number => distance(folded(a), folded(b));

/** The nearest name, if it is near enough to be the one that was meant. */
export function nearestName(written: string, names: readonly string[]): string | undefined {
  if (names.length === 0) return undefined;
  const nearest = sameName(closest(folded(written), names.map(folded)), names) ?? '';
  return distanceBetween(written, nearest) <= Math.max(2, nearest.length / 2) ? nearest : undefined;
}

/** An unknown key may have a secret run into it, as in `k:0011…`. */
export const printableName = (written: string): string =>
  written.slice(0, MAX_LENGTH).replace(/[^\w.-][^]*|[0-9a-f]{16}[^]*/i, '…');
