import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

/** Tests run a fresh build of their own, so that a stale or half-written dist/ cannot mislead them. */
export default function setup() {
  if (process.env.MCX_TEST_ROOT) return undefined;
  const root = mkdtempSync(join(tmpdir(), 'mcx-test-'));
  execFileSync(process.execPath, ['tools/build.js', join(root, 'dist')], {
    cwd: resolve(import.meta.dirname, '../..'),
    stdio: 'inherit',
  });
  process.env.MCX_TEST_ROOT = root;
  return () => rmSync(root, { recursive: true, force: true });
}
