import { mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import { ResultsFolder } from '@mcx/report';
import { reasonOf, SetupError } from '@mcx/service-kit';
import type { Shelf } from './shelf';

const LOCK_FILE = 'serve.pid';
/** A waiting run's file holds the keys of its configuration. */
const PRIVATE = 0o600;

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

function unlessMissing(error: unknown): undefined {
  if (codeOf(error) !== 'ENOENT') throw error;
}

function isAlive(pid: number): boolean {
  try {
    // In a container, a new process may have the number of the one that it replaces.
    return pid > 0 && pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** The store of an embedded lab. */
export class FolderShelf implements Shelf {
  private constructor(private readonly directory: string) {}

  /** Two labs in one folder would each take the other's runs for abandoned ones. */
  static async claim(directory: string): Promise<FolderShelf> {
    const lock = join(directory, LOCK_FILE);
    const holder = Number(await readFile(lock, 'utf8').catch(() => 0));
    if (isAlive(holder))
      throw new SetupError(
        `process ${holder} serves from ${directory}; give another --out, or remove ${lock}`,
      );
    try {
      await mkdir(directory, { recursive: true });
      await writeFile(lock, `${process.pid}\n`);
    } catch (error) {
      throw new SetupError(`cannot keep results in ${directory}: ${reasonOf(error)}`);
    }
    return new FolderShelf(directory);
  }

  release(): Promise<void> {
    return this.remove(LOCK_FILE);
  }

  get(path: string): Promise<Buffer | undefined> {
    return readFile(join(this.directory, path)).catch(unlessMissing);
  }

  put(path: string, data: Uint8Array): Promise<void> {
    const mode = path.startsWith('results/') ? undefined : PRIVATE;
    return new ResultsFolder(this.directory).write(path, Buffer.from(data), mode);
  }

  async list(folder: string): Promise<string[]> {
    const root = join(this.directory, folder);
    const entries = await readdir(root, { recursive: true, withFileTypes: true }).catch(unlessMissing);
    return (entries ?? [])
      .filter((entry) => entry.isFile() && !entry.name.endsWith('.partial'))
      .map((entry) => relative(root, join(entry.parentPath, entry.name)).replaceAll(sep, '/'));
  }

  remove(path: string): Promise<void> {
    return rm(join(this.directory, path), { recursive: true, force: true });
  }
}
