import { execFile } from 'node:child_process';
import { cpSync, existsSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { readResults, scratch } from '../support/mcx';
import { describeWith, repositoryRoot, tool } from '../support/prerequisites';

const INSTALL_MS = 900_000;

/** Without what `npm run` has set for the checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
);

const run = async (cwd: string, command: string, ...args: string[]) =>
  (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout;

/** The sources as they are now, committed or not, so that nothing is built in the checkout. */
async function copyOfSources() {
  const copy = scratch();
  const listed = await run(
    repositoryRoot,
    'git',
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  );
  for (const file of listed.split('\0').filter((name) => name && existsSync(join(repositoryRoot, name))))
    cpSync(join(repositoryRoot, file), join(copy, file));
  return copy;
}

async function expectToWorkFrom(source: string) {
  const project = scratch();
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  await run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  const installed = (...path: string[]) => join(project, 'node_modules', ...path);

  await run(project, installed('.bin', 'mcx'), 'run', '5.1');
  expect(readResults(join(project, 'results')).cases).toContainEqual(
    expect.objectContaining({ id: '5.1.MCPTT', verdict: 'pass' }),
  );
  expect(await run(project, installed('.bin', 'mcx-reference-ue'), '--help')).toContain('device.json');
  expect(readdirSync(installed('mcx-testbed', 'examples'))).toContain('http-adapter.js');
}

describeWith([tool('git'), tool('npm')], 'outside the checkout, mcx runs 5.1', () => {
  it('installed from `npm pack`', { timeout: INSTALL_MS }, async () => {
    const sources = await copyOfSources();
    symlinkSync(join(repositoryRoot, 'node_modules'), join(sources, 'node_modules'));
    const packed = scratch();
    await run(sources, 'npm', 'pack', '--pack-destination', packed);
    await expectToWorkFrom(join(packed, readdirSync(packed)[0]));
  });

  it('installed from a git URL', { timeout: INSTALL_MS }, async () => {
    const sources = await copyOfSources();
    const settings = ['user.name=test', 'user.email=test@example.org', 'commit.gpgsign=false'];
    const git = (...args: string[]) =>
      run(sources, 'git', ...settings.flatMap((each) => ['-c', each]), ...args);
    await git('init', '-q');
    await git('add', '-A');
    await git('commit', '-q', '-m', 'Sources');
    await expectToWorkFrom(`git+${pathToFileURL(sources).href}`);
  });
});
