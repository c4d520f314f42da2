import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { captureOf } from './capture';
import type { CaseRecord } from './case-record';
import { junitOf } from './junit';
import { type CaseResult, caseResultOf, type Results, RESULTS_SCHEMA_VERSION } from './results';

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
  return new ResultsError(`cannot ${verb} ${path}: ${causes[code] ?? message}`);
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
  constructor(readonly directory: string) {}

  async read(): Promise<Results> {
    const path = join(this.directory, RESULTS_FILE);
    const text = await readFile(path, 'utf8').catch((error: unknown) =>
      Promise.reject(failed('read', path, error)),
    );
    return parseResults(text, path);
  }

  /** Fails early, before a run has taken anybody's time. */
  async assertWritable(): Promise<void> {
    await this.write('.probe', '');
    await rm(join(this.directory, '.probe'));
  }

  async writeCase(record: CaseRecord): Promise<CaseResult> {
    if (record.outcome.steps.length === 0) return caseResultOf(record);
    const { bytes, frames } = captureOf(record.events);
    const file = `${record.id}/capture.pcapng`;
    await this.write(file, bytes);
    return caseResultOf(record, { file, frames });
  }

  async writeResults(results: Results): Promise<void> {
    await this.write(RESULTS_FILE, `${JSON.stringify(results, undefined, 2)}\n`);
    await this.write('junit.xml', junitOf(results));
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
