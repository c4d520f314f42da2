import { readdir, readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { reasonOf, SetupError } from '@mcx/service-kit';
import type { Reply } from './http';

const types: Partial<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
};

/** The built console by path. It is read once, so no request ever names a file on disk. */
export async function readPages(directory: string): Promise<Map<string, Reply>> {
  const pageOf = async (name: string): Promise<[string, Reply]> => {
    const headers = { 'Content-Type': types[extname(name)] ?? 'application/octet-stream' };
    const body = await readFile(join(directory, name));
    if (name === 'index.html') return ['/', { headers, body }];
    // The other names hold a hash of their contents.
    return [`/${name}`, { headers: { ...headers, 'Cache-Control': 'max-age=31536000, immutable' }, body }];
  };
  try {
    return new Map(await Promise.all((await readdir(directory)).map(pageOf)));
  } catch (error) {
    throw new SetupError(`the console's pages cannot be read: ${reasonOf(error)}`);
  }
}
