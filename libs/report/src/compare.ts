import { type CaseChange, changeKinds, type Comparison } from '@mcx/report-view';
import { setupOf } from './page/run-report';
import { type CaseResult, departed, type ResultFinding, type Results } from './results';

/** Not the values: tags, ports and keys differ from run to run. */
const keyOf = ({ severity, step, message, path, clause }: ResultFinding): string =>
  JSON.stringify([severity, step, message, path, clause]);

const findingsOf = ({ failure, warnings }: CaseResult): ResultFinding[] => [
  ...(failure?.findings ?? []),
  ...warnings,
];

function onlyIn(result: CaseResult, other: CaseResult): ResultFinding[] {
  const known = new Set(findingsOf(other).map(keyOf));
  return findingsOf(result).filter((finding) => !known.has(keyOf(finding)));
}

/** A case that ended early says nothing about the steps that it did not reach. */
function reached({ preamble, steps, postamble }: CaseResult, { step }: ResultFinding): boolean {
  const labelled = (prefix: string, results: CaseResult['steps']): string[] =>
    results.map(({ label }) => prefix + label);
  return [
    ...labelled('preamble ', preamble),
    ...labelled('', steps),
    ...labelled('postamble ', postamble),
  ].includes(step);
}

function changeOf(before: CaseResult | undefined, after: CaseResult): CaseChange | undefined {
  const common = { id: after.id, title: after.title, before: before?.verdict, after: after.verdict };
  if (!before) return { ...common, kind: 'added', appeared: after.failure?.findings ?? [], vanished: [] };
  const appeared = onlyIn(after, before);
  const vanished = onlyIn(before, after).filter((finding) => reached(after, finding));
  const change = { ...common, appeared, vanished };
  if (before.verdict === 'pass' && departed(after)) return { ...change, kind: 'broken' };
  if (departed(before) && after.verdict === 'pass') return { ...change, kind: 'fixed' };
  const same = before.verdict === after.verdict && appeared.length + vanished.length === 0;
  return same ? undefined : { ...change, kind: 'changed' };
}

/** What changed between two builds of a client, the worst first. `against` names the earlier results. */
export function compareResults(before: Results, after: Results, against: string): Comparison {
  const earlier = new Map(before.cases.map((result) => [result.id, result]));
  const changed = after.cases.flatMap((result) => changeOf(earlier.get(result.id), result) ?? []);
  const missing = before.cases
    .filter(({ id }) => !after.cases.some((result) => result.id === id))
    .map(({ id, title, verdict }): CaseChange => ({
      id,
      title,
      kind: 'missing',
      before: verdict,
      appeared: [],
      vanished: [],
    }));
  const setupBefore = setupOf(before);
  return {
    against,
    setupChanges: Object.entries(setupOf(after))
      .filter(([name, value]) => value !== setupBefore[name])
      .map(([name, value]) => `${name}: was ${setupBefore[name]}, is ${value}`),
    changes: changeKinds.flatMap((wanted) => [...changed, ...missing].filter(({ kind }) => kind === wanted)),
    unchanged: after.cases.length - changed.length,
  };
}
