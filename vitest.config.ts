import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import base from './tsconfig.base.json' with { type: 'json' };

const alias = Object.fromEntries(
  Object.entries(base.compilerOptions.paths).map(([name, [file]]) => [
    name,
    resolve(import.meta.dirname, file),
  ]),
);

const project = (name: string, include: string, testTimeout: number) => ({
  extends: true as const,
  test: { name, include: [include], testTimeout, hookTimeout: testTimeout },
});

export default defineConfig({
  resolve: { alias },
  oxc: { decorator: { legacy: true } },
  test: {
    projects: [
      project('unit', '{apps,libs}/**/*.test.ts', 60_000),
      project('e2e', 'test/e2e/**/*.test.ts', 240_000),
      project('interop', 'test/interop/**/*.test.ts', 240_000),
    ],
  },
});
