import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Results } from '@mcx/report';

const root = process.env.MCX_TEST_ROOT!;

/** A built entry point, such as `mcx` or `sip-core`. */
export const program = (name: string) => join(root, 'dist', `${name}.js`);

/** A new folder that is removed when the tests are over. */
export const scratch = () => mkdtempSync(join(root, 'scratch-'));

export function scratchFile(name: string, content: string | Buffer) {
  const path = join(scratch(), name);
  writeFileSync(path, content);
  return path;
}

export const configFile = (config: object) =>
  scratchFile('mcx.json', JSON.stringify({ version: 1, ...config }));

export interface ProcessOptions {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  input?: string | Buffer;
  /** A command that runs the program, such as a namespace's. */
  prefix?: string[];
}

/** Starts a built program, in a folder of its own unless one is given. */
export function start(
  name: string,
  args: string[],
  { cwd = scratch(), env, input = '', prefix = [] }: ProcessOptions = {},
) {
  const [command, ...words] = [...prefix, process.execPath, program(name), ...args];
  const child = spawn(command, words, {
    cwd,
    env: { ...process.env, NO_COLOR: '1', ...env },
  });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      output[stream] += text;
      child.emit('output');
    });
  }
  child.stdin.on('error', () => {}).end(input);
  const finished = once(child, 'close').then(([code]) => ({ code: code as number | null, cwd, ...output }));

  /** Waits for the pattern on either stream; fails if the program ends first. */
  async function prints(pattern: RegExp) {
    for (let ended = false; ;) {
      const match = pattern.exec(output.stdout) ?? pattern.exec(output.stderr);
      if (match) return match;
      if (ended)
        throw new Error(`${name} ended without printing ${pattern}:\n${output.stdout}${output.stderr}`);
      ended = await Promise.race([once(child, 'output').then(() => false), finished.then(() => true)]);
    }
  }
  return { child, cwd, output, finished, prints };
}

export const mcx = (args: string[], options?: ProcessOptions) => start('mcx', args, options).finished;

export const readResults = (directory: string): Results =>
  JSON.parse(readFileSync(join(directory, 'results.json'), 'utf8'));

/** `mcx run`, with the results that it wrote. */
export async function mcxRun(args: string[], options?: ProcessOptions) {
  const outcome = await mcx(['run', ...args], options);
  const out = join(outcome.cwd, 'results');
  if (outcome.code === 2) throw new Error(outcome.stderr);
  return { ...outcome, out, results: readResults(out) };
}
