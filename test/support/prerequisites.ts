import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { describe, it } from 'vitest';

export const repositoryRoot = resolve(import.meta.dirname, '../..');

/** A path in the reference material that lies beside the checkout. */
export const shared = (...segments: string[]) => resolve(repositoryRoot, '../shared', ...segments);

interface Prerequisite {
  name: string;
  met(): boolean;
}

export const tool = (name: string): Prerequisite => ({
  name,
  met: () => spawnSync('sh', ['-c', 'command -v "$0"', name]).status === 0,
});

/** A program that `.ci/build-go-tools` builds; `path` is where. */
export function goTool(name: string): Prerequisite & { path: string } {
  const path = resolve(process.env.XDG_CACHE_HOME ?? resolve(homedir(), '.cache'), 'mcx-testbed/bin', name);
  return { name: `${name} (run .ci/build-go-tools)`, path, met: () => existsSync(path) };
}

export const cHeader = (name: string): Prerequisite => ({
  name: `a C compiler with <${name}>`,
  met: () =>
    spawnSync('cc', ['-E', '-x', 'c', '-o', '/dev/null', '-'], { input: `#include <${name}>` }).status === 0,
});

export const sharedPath = (path: string): Prerequisite => ({
  name: `../shared/${path}`,
  met: () => existsSync(shared(path)),
});

/** A group of tests that needs outside things: a named skip without them, but a failure in CI. */
export function describeWith(prerequisites: Prerequisite[], title: string, body: () => void) {
  const missing = prerequisites.filter((prerequisite) => !prerequisite.met()).map(({ name }) => name);
  if (missing.length === 0) return describe(title, body);
  const reason = `needs ${missing.join(', ')}`;
  if (process.env.CI === 'true') {
    return it(title, () => {
      throw new Error(reason);
    });
  }
  console.warn(`Skipped "${title}": ${reason}`);
  return it.skip(`${title} (${reason})`);
}
