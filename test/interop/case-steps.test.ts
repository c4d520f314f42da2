import { readFileSync } from 'node:fs';
import { type Pics, resolveConfig } from '@mcx/parameters';
import { allCases } from '@mcx/suite';
import { expect, it } from 'vitest';
import { forEachBranch } from '../support/branches';
import { describeWith, shared, sharedPath } from '../support/prerequisites';
import { caseById, type Setup, summaryOf, useTestbed } from '../support/testbed';

const TABLES = 'facts/cases.md';
const run = await useTestbed();
const approved = allCases.filter(({ basis }) => basis === 'approved').map(({ id }) => id);

interface Row {
  label: string;
  hasVerdict: boolean;
  /** For the two rows between which the client chooses. */
  choice?: string;
  condition?: [name: keyof Pics, value: boolean];
}

/** `P@n` labels the step n. `P` and `p` are verdicts; `N` and `f` can only fail. */
function readRow(line: string): Row {
  const [step, text, verdict, onlyIf] = line
    .split('|')
    .slice(1)
    .map((cell) => cell.trim());
  const [, name, value] = /^(\w+) = (\w+)$/.exec(onlyIf ?? '') ?? [];
  return {
    label: /^P@(.+)/.exec(verdict!)?.[1] ?? step!,
    hasVerdict: /^p/i.test(verdict!),
    choice: /^(either|or):/.exec(text!)?.[1],
    ...(name && { condition: [name as keyof Pics, value === 'true'] }),
  };
}

function readTables(): Map<string, Row[]> {
  const sections = readFileSync(shared(TABLES), 'utf8').split(/^### /m).slice(1);
  const rowsOf = (section: string) => section.match(/^\|.*/gm)!.slice(2).map(readRow);
  return new Map(sections.map((section) => [section.split(':')[0]!, rowsOf(section)]));
}

describeWith([sharedPath(TABLES)], "the approved suite's step tables", () => {
  it('are those of the approved cases', () => {
    expect([...readTables().keys()].sort()).toEqual(approved.toSorted());
  });

  it.concurrent.for(approved)('give %s its labels and verdicts, in every branch', async (id, { expect }) => {
    const rows = readTables().get(id)!;
    const unvisited = new Set(rows);
    const choices: [string, Setup['ue']][] = [['either', {}]];
    if (rows.some(({ choice }) => choice)) choices.push(['or', { variations: ['reinvite-for-update'] }]);

    for (const [chosen, ue] of choices) {
      await forEachBranch(caseById(id), async (watched, parameters) => {
        const pics = resolveConfig({ version: 1, parameters }).parameters;
        const due = rows.filter(
          ({ condition, choice = chosen }) =>
            choice === chosen && (!condition || pics[condition[0]] === condition[1]),
        );
        const record = await run(watched, { config: { parameters }, ue });
        expect(summaryOf(record)).toBe('pass');
        const steps = record.outcome.steps.filter(({ phase }) => phase === 'body');
        expect(steps.map(({ label, verdict }) => [label, verdict === 'pass'])).toEqual(
          due.map(({ label, hasVerdict }) => [label, hasVerdict]),
        );
        for (const row of due) unvisited.delete(row);
      });
    }
    expect([...unvisited]).toEqual([]);
  });
});
