import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { resolveConfig } from '@mcx/parameters';
import { ResultsFolder } from '@mcx/report';
import { expect, it, onTestFinished } from 'vitest';
import { runInfoOf } from './run-info';
import { RunRecorder } from './run-recorder';

it('reports mixed verdicts of a repeated case as unstable, never as a pass', async () => {
  const directory = mkdtempSync(join(tmpdir(), 'mcx-'));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  const info = { id: '5.1.MCPTT', title: 'Title', basis: 'approved' } as const;
  const folder = new ResultsFolder(directory);
  const recorder = new RunRecorder(folder, runInfoOf(resolveConfig(), [], []), { cases: [info], repeat: 3 });

  for (const verdict of ['pass', 'fail', 'pass'] as const) {
    await recorder.add({
      ...info,
      outcome: { verdict, steps: [], warnings: [] },
      durationMs: 1,
      traceId: '',
      events: [],
    });
  }

  expect((await folder.read()).cases).toMatchObject([
    { verdict: 'fail', attempts: { verdicts: ['pass', 'fail', 'pass'], unstable: true } },
  ]);
  expect(readFileSync(join(directory, 'junit.xml'), 'utf8')).toContain('message="unstable');
});
