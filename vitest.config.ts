import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { bundledAliases } from './tools/bundle-libraries.js';
import { reportPageForVite } from './tools/report-page.js';
import base from './tsconfig.base.json' with { type: 'json' };

const alias = Object.fromEntries(
  Object.entries(base.compilerOptions.paths).map(([name, [file]]) => [
    name,
    resolve(import.meta.dirname, file),
  ]),
);

const fromSource = (name: string, include: string, testTimeout: number) => ({
  extends: true as const,
  test: { name, include: [include], testTimeout, hookTimeout: testTimeout },
});

/** It replaces a function of the engine and reads file names off the stack, so it needs the source. */
const CHECKS_PROOF = 'test/deep/checks.test.ts';

/** A folder of test/. */
function bundled(name: string, testTimeout: number) {
  const { test, ...rest } = fromSource(name, `test/${name}/**/*.test.ts`, testTimeout);
  const globalSetup = ['test/support/build-once.ts', 'tools/bundle-libraries.js'];
  return {
    ...rest,
    resolve: { alias: bundledAliases },
    test: { ...test, globalSetup, exclude: [CHECKS_PROOF] },
  };
}

export default defineConfig({
  resolve: { alias },
  plugins: [reportPageForVite],
  oxc: { decorator: { legacy: true } },
  test: {
    // One more than there are cores, since tests spend part of their time waiting.
    maxWorkers: Math.min(availableParallelism() + 1, 8),
    env: { MCX_STATE_DIR: resolve(import.meta.dirname, 'node_modules/.cache/mcx-state') },
    projects: [
      fromSource('unit', '{apps,libs}/**/*.test.ts', 60_000),
      bundled('e2e', 240_000),
      bundled('extended', 240_000),
      bundled('browser', 240_000),
      bundled('lab', 300_000),
      bundled('deep', 900_000),
      fromSource('deep-checks', CHECKS_PROOF, 900_000),
      bundled('interop', 240_000),
    ],
  },
});
