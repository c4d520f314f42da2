import type { TestCase } from '@mcx/suite';
import { describe, expect, it, vi } from 'vitest';
import { forEachBranch } from '../support/branches';
import { type Setup, summaryOf, useTestbed } from '../support/testbed';
import { type Break, breaksFor } from './support/breaks';
import { expectCountsInDocs } from './support/docs';
import { type ObservedStep, observeSteps } from './support/good-run';
import { narrowed, selectedCases } from './support/selection';
import { variationGroups } from './support/setups';

const BENCHES = 16;
vi.setConfig({ maxConcurrency: BENCHES });
const run = await useTestbed({ benches: BENCHES });

/** A step, and a UE that passes it. */
interface Row extends ObservedStep {
  readonly setup: Setup;
}

/** The labels in the first argument of each `step.verdict`, as a check on what the runs have found. */
const labelsInSource = ({ body }: TestCase) =>
  [...body.toString().matchAll(/\.verdict\(\s*((?:["'][^"']*["']|[^,"'])+),/g)].flatMap(([, argument]) =>
    [...argument!.matchAll(/["']([^"']+)["']/g)].map(([, label]) => label!),
  );

async function rowsOf(testCase: TestCase): Promise<Row[]> {
  const rows = new Map<string, Row>();
  const explore = async (watched: TestCase, setup: Setup) => {
    for (const step of await observeSteps(run, watched, setup))
      if (!rows.has(step.label)) rows.set(step.label, { ...step, setup });
  };
  const unreached = () => labelsInSource(testCase).filter((label) => !rows.has(label));
  await forEachBranch(testCase, (watched, parameters) => explore(watched, { config: { parameters } }));
  // A branch may also be the client's choice.
  for (const setup of Object.values(variationGroups))
    if (unreached().length > 0) await explore(testCase, setup);
  expect(unreached(), 'verdict steps that no run reaches').toEqual([]);
  return [...rows.values()];
}

/** The kind of the first break that fails the case at this very step. */
async function provedBy(testCase: TestCase, row: Row): Promise<Break['kind']> {
  const attempts = [];
  for (const attempt of breaksFor(row)) {
    const { record, applied } = await attempt.apply(run, testCase, row.setup);
    const { verdict, failure, steps } = record.outcome;
    if (applied && verdict === 'fail' && failure?.step === row.label) {
      expect(steps.find(({ phase, label }) => phase === 'body' && label === row.label)?.verdict).toBe('fail');
      for (const { clause } of failure.findings) expect(clause).toMatch(/^(TS|RFC) \d/);
      return attempt.kind;
    }
    attempts.push(`${attempt.name}${applied ? '' : ' (not applied)'}: ${summaryOf(record)}`);
  }
  throw new Error([`nothing fails step ${row.label} (${row.title})`, ...attempts].join('\n  '));
}

/** Steps without a verdict can fail a case too, unless all that they await is optional. */
const canFail = ({ hasVerdict, judges, outputs, title }: Row) =>
  hasVerdict || (judges && outputs.some(({ provisional }) => !provisional)) || /sends nothing/.test(title);

const proved: { hasVerdict: boolean; kind: Break['kind'] }[] = [];

describe.concurrent('a UE that is broken at one step fails at that step', () => {
  it.for(selectedCases.map((each) => [each.id, each] as const))('%s', async ([, testCase], { expect }) => {
    const rows = (await rowsOf(testCase)).filter(canFail);
    expect(rows.some(({ hasVerdict }) => hasVerdict)).toBe(true);
    const results = await Promise.allSettled(
      rows.map(async (row) =>
        proved.push({ hasVerdict: row.hasVerdict, kind: await provedBy(testCase, row) }),
      ),
    );
    expect(results.flatMap((each) => (each.status === 'rejected' ? String(each.reason) : []))).toEqual([]);
  });
});

it.skipIf(narrowed)('is counted in the docs', () => {
  const count = (test: (each: (typeof proved)[number]) => boolean) => proved.filter(test).length;
  return expectCountsInDocs('verdict steps', {
    Cases: selectedCases.length,
    'Verdict steps that failed': count(({ hasVerdict }) => hasVerdict),
    'Other steps that failed': count(({ hasVerdict }) => !hasVerdict),
    'Of both, by a withheld message': count(({ kind }) => kind === 'withheld'),
    'By a wrong answer of the user': count(({ kind }) => kind === 'wrong answer'),
    'By a message out of turn': count(({ kind }) => kind === 'out of turn'),
  });
});
