import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';

export interface FakeIp {
  readonly folder: string;
  /** What came on standard input since the last call. */
  commands(): string[];
  /** The arguments of every start. */
  arguments(): string[];
  /** From now on it fails on commands that match this shell pattern, and quotes them. */
  refuse(pattern: string, message: string): void;
}

/** Makes a recording `ip` the only program on the PATH, so that no test can reach this machine's kernel. */
export function fakeIp(): FakeIp {
  const folder = mkdtempSync(join(tmpdir(), 'mcx-ip-'));
  const write = (name: string, text: string): void =>
    writeFileSync(join(folder, name), text, { mode: 0o700 });
  const lines = (name: string): string[] =>
    readFileSync(join(folder, name), 'utf8').split('\n').filter(Boolean);
  for (const name of ['commands', 'arguments', 'rules']) write(name, '');
  write(
    'ip',
    `#!/bin/sh\ncd '${folder}'\nread -r line\necho "$*" >> arguments\n. ./rules\necho "$line" >> commands\n`,
  );
  vi.stubEnv('PATH', folder);
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true });
  });
  let taken = 0;
  return {
    folder,
    commands() {
      const fresh = lines('commands').slice(taken);
      taken += fresh.length;
      return fresh;
    },
    arguments: () => lines('arguments'),
    refuse: (pattern, message) =>
      write('rules', `case "$line" in ${pattern}) echo "${message}: $line" >&2; exit 2;; esac\n`),
  };
}
