import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { ResultsFolder } from './results-folder';

// A test cannot fill a disk, and permissions do not stop root.
vi.mock('node:fs/promises', { spy: true });

it.each([
  ['ENOSPC', 'the disk is full'],
  ['EDQUOT', 'the disk quota is used up'],
  ['EACCES', 'permission is denied'],
  ['EROFS', 'the file system is read-only'],
])('names %s, and leaves the earlier file whole and no part of the new one', async (code, cause) => {
  const directory = mkdtempSync(join(tmpdir(), 'mcx-'));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  const folder = new ResultsFolder(directory);
  const path = join(directory, 'results.json');
  await folder.write('results.json', 'the earlier results');

  vi.mocked(writeFile).mockImplementationOnce(async (file) => {
    writeFileSync(String(file), 'the la');
    throw Object.assign(new Error(code), { code });
  });
  await expect(folder.write('results.json', 'the later results')).rejects.toMatchObject({
    name: 'ResultsError',
    message: `cannot write ${path}: ${cause}`,
  });
  expect(readdirSync(directory)).toEqual(['results.json']);
  expect(readFileSync(path, 'utf8')).toBe('the earlier results');
});
