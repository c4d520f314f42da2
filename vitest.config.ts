import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { reportPageForVite } from './tools/report-page.js';
import base from './tsconfig.base.json' with { type: 'json' };

const alias = Object.fromEntries(
  Object.entries(base.compilerOptions.paths).map(([name, [file]]) => [
    name,
    resolve(import.meta.dirname, file),
  ]),
);

const project = (name: string, include: string, testTimeout: number) => ({
  extends: true as const,
  test: {
    name,
    include: [include],
    testTimeout,
    hookTimeout: testTimeout,
    globalSetup: name === 'unit' ? [] : ['test/support/build-once.ts'],
  },
});

export default defineConfig({
  resolve: { alias },
  plugins: [reportPageForVite],
  oxc: { decorator: { legacy: true } },
  test: {
    // One more than there are cores, since tests spend part of their time waiting.
    maxWorkers: Math.min(availableParallelism() + 1, 8),
    env: { MCX_STATE_DIR: resolve(import.meta.dirname, 'node_modules/.cache/mcx-state') },
    projects: [
      project('unit', '{apps,libs}/**/*.test.ts', 60_000),
      project('e2e', 'test/e2e/**/*.test.ts', 240_000),
      project('extended', 'test/extended/**/*.test.ts', 240_000),
      project('browser', 'test/browser/**/*.test.ts', 240_000),
      project('lab', 'test/lab/**/*.test.ts', 300_000),
      project('deep', 'test/deep/**/*.test.ts', 900_000),
      project('interop', 'test/interop/**/*.test.ts', 240_000),
    ],
  },
});
