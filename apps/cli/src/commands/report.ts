import { join, resolve } from 'node:path';
import {
  compareResults,
  conformanceCaveat,
  countVerdicts,
  departuresOf,
  findingLines,
  type Merged,
  mergeFolders,
  printable,
  REPORT_FILE,
  ResultsFolder,
} from '@mcx/report';
import { type CaseChange, type Comparison, counted, tallies } from '@mcx/report-view';
import { type ExitCode, UsageError } from '../exit';
import { colours, print } from '../output';
import { exitCodeOf } from '../run/exit-code';

export interface ReportOptions {
  readonly out?: string;
  readonly compare?: string;
}

const same = (a: string, b: string): boolean => resolve(a) === resolve(b);

export async function report(given: string[], options: ReportOptions): Promise<ExitCode> {
  const directories = given.filter((each, index) => given.findIndex((other) => same(each, other)) === index);
  const { compare, out = (directories.length === 1 && directories[0]) || 'results' } = options;
  if (compare !== undefined && same(compare, out))
    throw new UsageError(
      `the report would replace the results in ${compare}; choose another folder with --out`,
    );

  const merged = await mergeFolders(directories.map((directory) => new ResultsFolder(directory)));
  const { results } = merged;
  const comparison =
    compare === undefined
      ? undefined
      : compareResults(await new ResultsFolder(compare).readChecked(), results, compare);
  const folder = new ResultsFolder(out);
  await copyCaseFiles(merged, folder);
  await folder.writeReport(results, comparison);

  const caveats = [conformanceCaveat(results), results.interrupted && 'A run was stopped before its end.'];
  print(
    ...(comparison ? comparisonLines(comparison) : []),
    ...caveats.flatMap((caveat) => (caveat ? colours.yellow(printable(caveat)) : [])),
    colours.bold(
      tallies(countVerdicts(results.cases))
        .map(({ text }) => text)
        .join(', '),
    ),
    `The report is ${join(out, REPORT_FILE)}`,
  );
  return exitCodeOf(results);
}

async function copyCaseFiles({ results, sources }: Merged, target: ResultsFolder): Promise<void> {
  const files = results.cases.flatMap(({ id, capture, view }) =>
    [capture, view].flatMap((name) =>
      name === undefined ? [] : { name, source: sources.get(id) ?? target },
    ),
  );
  // All are read once before any is written, so that a bad one leaves the target as it was.
  for (const { name, source } of files) {
    if (!(await source.readCaseFile(name)))
      console.error(`mcx: ${join(source.directory, name)} is missing, so the report goes without it`);
  }
  for (const { name, source } of files.filter(({ source }) => !same(source.directory, target.directory))) {
    const bytes = await source.readCaseFile(name);
    await (bytes ? target.write(name, bytes) : target.remove(name));
  }
}

const paints = {
  broken: colours.red,
  changed: colours.yellow,
  fixed: colours.green,
  added: colours.dim,
  missing: colours.dim,
};

function changeLines({ id, title, kind, before, after, appeared, vanished }: CaseChange): string[] {
  const lines = (word: string, findings: CaseChange['appeared']): string[] =>
    departuresOf(findings).flatMap((departure) => [
      `  ${word} ${printable(departure.heading)}`,
      ...findingLines(departure.findings, colours).map((line) => `    ${line}`),
    ]);
  return [
    `${paints[kind](kind.padEnd(7))}  ${id}  ${before ?? 'not run'} → ${after ?? 'not run'}  ${colours.dim(printable(title))}`,
    ...lines('new at', appeared),
    ...lines('gone at', vanished),
  ];
}

function comparisonLines({ against, setupChanges, changes, unchanged }: Comparison): string[] {
  return [
    ...setupChanges.map((change) => colours.yellow(`The set-up differs. ${printable(change)}`)),
    ...changes.flatMap(changeLines),
    `Against ${against}: ${counted(changes.length, 'case')} changed, ${unchanged} did not`,
    '',
  ];
}
