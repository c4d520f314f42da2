// A global setup for Vitest, whose module runner would take seconds to load the product's source for each test file.
import { rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import process from 'node:process';
import { build } from 'esbuild';
import base from '../tsconfig.base.json' with { type: 'json' };
import { reportPageForEsbuild } from './report-page.js';

const root = resolve(import.meta.dirname, '..');
/** Vitest leaves what lies in node_modules to Node. */
const outdir = join(root, `node_modules/.cache/mcx-libraries-${process.pid}`);
const libraries = Object.entries(base.compilerOptions.paths).filter(([name]) => name !== '@mcx/report-ui');

export const bundledAliases = Object.fromEntries(
  libraries.map(([name]) => [name, join(outdir, `${name}.mjs`)]),
);

export default async function setup() {
  // Another project of this run has been here.
  if (process.env.MCX_TEST_LIBRARIES === outdir) return undefined;
  process.env.MCX_TEST_LIBRARIES = outdir;
  await build({
    absWorkingDir: root,
    entryPoints: libraries.map(([name, [file]]) => ({ in: file, out: name })),
    outdir,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    splitting: true,
    packages: 'external',
    format: 'esm',
    platform: 'node',
    target: 'node20',
    loader: { '.proto': 'text' },
    plugins: [reportPageForEsbuild],
    logLevel: 'warning',
  });
  return () => rmSync(outdir, { recursive: true, force: true });
}
