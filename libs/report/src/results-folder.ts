import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { type Comparison, type ReportView, responseTimes } from '@mcx/report-view';
import { captureOf } from './capture';
import type { CaseRecord } from './case-record';
import { junitOf } from './junit';
import { Masking } from './masking';
import { REPORT_FILE, reportHtml } from './page/html';
import { runReportOf } from './page/run-report';
import { printable } from './printable';
import { type CaseResult, caseResultOf, type Results, RESULTS_SCHEMA_VERSION } from './results';
import { resultsSchema } from './results-schema';
import { assertReadableView, caseViewOf, packView, VIEW_FILE } from './view/stored-view';

export const RESULTS_FILE = 'results.json';

/** A results folder that cannot be read or written. The message names the file and the cause. */
export class ResultsError extends Error {
  override readonly name = 'ResultsError';
}

const causes: Record<string, string> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENOENT: 'there is no such file',
  ENOTDIR: 'a part of the path is not a folder',
  EEXIST: 'a file is in the place of the folder',
};

function failed(verb: string, path: string, error: unknown): ResultsError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new ResultsError(`cannot ${verb} ${path}: ${causes[code] ?? printable(message)}`);
}

export function parseResults(text: string, path: string): Results {
  let results: Partial<Results> | null;
  try {
    results = JSON.parse(text) as Partial<Results> | null;
  } catch (error) {
    throw failed('read', path, error);
  }
  if (!Array.isArray(results?.cases)) throw new ResultsError(`${path} holds no results`);
  if (results.schemaVersion !== RESULTS_SCHEMA_VERSION) {
    throw new ResultsError(
      `${path} has schema version ${results.schemaVersion}; this release reads ${RESULTS_SCHEMA_VERSION}`,
    );
  }
  return results as Results;
}

/** The files of one run. Each is replaced whole or not at all, so a failed write leaves the earlier one. */
export class ResultsFolder {
  constructor(
    readonly directory: string,
    /** The `secretValues` of the run's configuration, which are kept out of findings and views. */
    private readonly secrets: readonly string[] = [],
  ) {}

  async read(): Promise<Results> {
    const path = join(this.directory, RESULTS_FILE);
    const text = await readFile(path, 'utf8').catch((error: unknown) =>
      Promise.reject(failed('read', path, error)),
    );
    return parseResults(text, path);
  }

  /** Like `read`, but with all that a report needs checked. */
  async readChecked(): Promise<Results> {
    const results = await this.read();
    const [issue] = resultsSchema.safeParse(results).error?.issues ?? [];
    if (!issue) return results;
    const problem = printable(`${issue.path.join('.')}: ${issue.message}`);
    throw new ResultsError(`${join(this.directory, RESULTS_FILE)} is damaged at ${problem}`);
  }

  /** Undefined if there is no such file. */
  async readCaseFile(name: string): Promise<Buffer | undefined> {
    const path = join(this.directory, name);
    try {
      const bytes = await readFile(path);
      if (name.endsWith(VIEW_FILE)) assertReadableView(bytes);
      return bytes;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
      throw failed('read', path, error);
    }
  }

  /** Fails early, before a run has taken anybody's time. */
  async assertWritable(): Promise<void> {
    await this.write('.probe', '');
    await rm(join(this.directory, '.probe'));
  }

  async writeCase(unmasked: CaseRecord): Promise<CaseResult> {
    // Should this run be killed, the page of an earlier one must not pass for its report.
    await this.remove(REPORT_FILE);
    const record = { ...unmasked, outcome: new Masking(this.secrets).outcome(unmasked.outcome) };
    if (record.outcome.steps.length === 0) return caseResultOf(record);
    const { bytes, frames } = captureOf(record.events);
    const view = caseViewOf(record.events, this.secrets, frames);
    const [captureFile, viewFile] = [`${record.id}/capture.pcapng`, `${record.id}/${VIEW_FILE}`];
    await this.write(captureFile, bytes);
    await this.write(viewFile, packView(view));
    const times = responseTimes(view.arrows);
    const responseMs = view.steps.map(({ key }) => times.get(key));
    return caseResultOf(record, { file: captureFile, frames }, { file: viewFile, responseMs });
  }

  async writeResults(results: Results): Promise<void> {
    await this.write(RESULTS_FILE, `${JSON.stringify(results, undefined, 2)}\n`);
    await this.write('junit.xml', junitOf(results));
  }

  /** The same with report.html. That holds every case, so it is for the end of a run. */
  async writeReport(results: Results, comparison?: Comparison): Promise<void> {
    await this.writeResults(results);
    const views: (Buffer | undefined)[] = [];
    for (const { view } of results.cases)
      views.push(view === undefined ? view : await this.readCaseFile(view));
    await this.writePage(runReportOf(results, comparison), views);
  }

  async writePage(report: ReportView, views: readonly (Buffer | undefined)[]): Promise<void> {
    await this.write(REPORT_FILE, await reportHtml(report, views));
  }

  async remove(name: string): Promise<void> {
    const path = join(this.directory, name);
    await rm(path, { force: true }).catch((error: unknown) => Promise.reject(failed('write', path, error)));
  }

  async write(name: string, content: string | Buffer, mode?: number): Promise<void> {
    const path = join(this.directory, name);
    const partial = `${path}.${process.pid}.partial`;
    try {
      await mkdir(dirname(path), { recursive: true });
      await writeFile(partial, content, { mode });
      await rename(partial, path);
    } catch (error) {
      await rm(partial, { force: true }).catch(() => undefined);
      throw failed('write', path, error);
    }
  }
}
