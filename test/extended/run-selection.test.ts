import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { mcx, mcxRun, scratch, scratchFile } from '../support/mcx';

const ids = ({ results }: Awaited<ReturnType<typeof mcxRun>>) =>
  results.cases.map(({ id }) => id.replace('.MCPTT', ''));
const broadcastFault = ['--fault', 'no-broadcast-indicator'];

describe('choosing cases', () => {
  it('takes a clause prefix by whole numbers', async () => {
    const listed = async (selector: string) =>
      JSON.parse((await mcx(['list', selector, '--json'])).stdout).map(({ id }) => id);
    expect(await listed('6.1.1.1')).toEqual(['6.1.1.1.MCPTT']);
    expect(await listed('5.1')).toEqual(['5.1.MCPTT', '5.1.MCData']);
    expect(await listed('6.1.1.mcdata')).toEqual(['6.1.1.MCData']);
  });

  it('shares out what is left after --exclude', async () => {
    const selection = ['6.1.1.8', '6.1.1.9', '6.2.3', '6.2.4', '--exclude', '6.1.1.9'];
    expect(ids(await mcxRun([...selection, '--shard', '1/2']))).toEqual(['6.1.1.8', '6.2.4']);
    expect(ids(await mcxRun([...selection, '--shard', '2/2']))).toEqual(['6.2.3']);
  });

  it('knows earlier failures: as a baseline, and to run again', async () => {
    const cwd = scratch();
    const first = await mcxRun(['6.1.1.8', '6.2.4', ...broadcastFault], { cwd });
    expect(first.code).toBe(1);

    const known = await mcxRun(['6.1.1.8', ...broadcastFault, '--baseline', join(first.out, 'results.json')]);
    expect([known.code, known.results.cases[0].verdict, known.results.cases[0].baseline]).toEqual([
      0,
      'fail',
      'known',
    ]);

    const mended = await mcxRun(['--last-failed', '--baseline', join(first.out, 'results.json')], { cwd });
    expect([mended.code, ids(mended), mended.results.cases[0].baseline]).toEqual([
      0,
      ['6.1.1.8'],
      'vanished',
    ]);
    expect(mended.stdout).toContain('1 no longer failing');
  });

  it('does not excuse a listed case that fails at another step', async () => {
    const baseline = scratchFile('known.txt', '\uFEFF# known\r\n6.1.1.8 step 6-7\r\n');
    const { code, results } = await mcxRun(['6.1.1.8', ...broadcastFault, '--baseline', baseline]);
    expect([code, results.cases[0].baseline]).toEqual([1, undefined]);
  });

  it('repeats a case', async () => {
    const { results } = await mcxRun(['5.1.MCPTT', '--repeat', '3']);
    expect(results.cases).toMatchObject([
      { attempts: { verdicts: ['pass', 'pass', 'pass'], unstable: false } },
    ]);
  });
});
