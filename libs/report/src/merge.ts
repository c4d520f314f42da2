import type { Verdict } from '@mcx/engine';
import { setupOf } from './page/run-report';
import { printable } from './printable';
import type { CaseResult, Results } from './results';
import { ResultsError, type ResultsFolder } from './results-folder';

export const worstFirst: readonly Verdict[] = ['fail', 'inconclusive', 'error', 'pass', 'not-applicable'];

interface Shard {
  readonly folder: ResultsFolder;
  readonly results: Results;
}

export interface Merged {
  readonly results: Results;
  /** By case ID: the folder that holds the case's files. */
  readonly sources: ReadonlyMap<string, ResultsFolder>;
}

/** One report states one way of judging. */
function assertAlike(first: Shard, other: Shard): void {
  const [ours, theirs] = [setupOf(first.results), setupOf(other.results)];
  for (const name of ['Tool version', 'Profile', 'Quirks', 'SIP front end', 'Access', 'Waits scaled by']) {
    if (ours[name] === theirs[name]) continue;
    const sides = `${ours[name]} in ${first.folder.directory}, but ${theirs[name]} in ${other.folder.directory}`;
    throw new ResultsError(
      printable(`cannot merge runs that were set up differently. ${name}: ${sides}`, 2000),
    );
  }
}

/** A case that is in several folders is treated as a repeated one: its worst attempt stands. */
function mergedCase(earlier: CaseResult, later: CaseResult): { result: CaseResult; isLater: boolean } {
  const isLater = worstFirst.indexOf(later.verdict) < worstFirst.indexOf(earlier.verdict);
  const verdicts = [earlier, later].flatMap(({ attempts, verdict }) => attempts?.verdicts ?? verdict);
  const attempts = { verdicts, unstable: new Set(verdicts).size > 1 };
  return { result: { ...(isLater ? later : earlier), attempts }, isLater };
}

export async function mergeFolders(folders: readonly ResultsFolder[]): Promise<Merged> {
  const shards: Shard[] = [];
  for (const folder of folders) shards.push({ folder, results: await folder.readChecked() });
  const [first] = shards;
  if (!first) throw new ResultsError('there are no results to merge');

  const cases = new Map<string, CaseResult>();
  const sources = new Map<string, ResultsFolder>();
  for (const shard of shards) {
    assertAlike(first, shard);
    for (const later of shard.results.cases) {
      const earlier = cases.get(later.id);
      const { result, isLater } = earlier ? mergedCase(earlier, later) : { result: later, isLater: true };
      cases.set(later.id, result);
      if (isLater) sources.set(later.id, shard.folder);
    }
  }

  const all = shards.map(({ results }) => results);
  const union = (valuesOf: (results: Results) => readonly string[]): string[] => [
    ...new Set(all.flatMap(valuesOf)),
  ];
  const settings = union((each) => Object.keys(each.settings ?? {})).map((name) => [
    name,
    union((each) => [each.settings?.[name] ?? 'not set']).join(' | '),
  ]);
  const inOrder = (a: CaseResult, b: CaseResult): number => a.id.localeCompare(b.id, 'en', { numeric: true });
  const results: Results = {
    ...first.results,
    startedAt: union(({ startedAt }) => [startedAt]).sort()[0] ?? '',
    conformance: all.every(({ conformance }) => conformance),
    waivers: union(({ waivers }) => waivers),
    keepGoing: all.some(({ keepGoing }) => keepGoing),
    ue: {
      control: union(({ ue }) => [ue.control]).join(', '),
      faults: union(({ ue }) => ue.faults),
      variations: union(({ ue }) => ue.variations),
    },
    settings: Object.fromEntries(settings) as Record<string, string>,
    interrupted: all.some(({ interrupted }) => interrupted),
    cases: shards.length > 1 ? [...cases.values()].sort(inOrder) : [...cases.values()],
  };
  return { results, sources };
}
