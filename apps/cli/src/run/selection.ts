import type { ResultsFolder } from '@mcx/report';
import { allCases, isSelectedBy, type TestCase } from '@mcx/suite';
import { UsageError } from '../exit';

export interface SelectionOptions {
  readonly exclude?: readonly string[];
  readonly lastFailed?: boolean;
  /** `index` counts from 1. */
  readonly shard?: { readonly index: number; readonly count: number };
}

/** In the suite's order; all of them without a selector. */
export function casesFor(selectors: readonly string[]): TestCase[] {
  const idle = selectors.filter((selector) => !allCases.some((testCase) => isSelectedBy(testCase, selector)));
  if (idle.length > 0) throw new UsageError(`no case matches ${idle.join(', ')}; see \`mcx list\``);
  return allCases.filter(
    (testCase) => selectors.length === 0 || selectors.some((each) => isSelectedBy(testCase, each)),
  );
}

export async function selectCases(
  selectors: readonly string[],
  { exclude, lastFailed, shard }: SelectionOptions,
  folder: ResultsFolder,
): Promise<TestCase[]> {
  const excluded = exclude ? casesFor(exclude) : [];
  const earlier = lastFailed ? (await folder.read()).cases : undefined;
  const failed = earlier
    ?.filter(({ verdict }) => verdict !== 'pass' && verdict !== 'not-applicable')
    .map(({ id }) => id);
  return casesFor(selectors)
    .filter((testCase) => !excluded.includes(testCase))
    .filter((_, position) => !shard || position % shard.count === shard.index - 1)
    .filter(({ id }) => failed?.includes(id) ?? true);
}
