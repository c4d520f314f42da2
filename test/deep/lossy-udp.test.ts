import { faultCatalogue } from '@mcx/cli';
import type { FaultName } from '@mcx/reference-ue';
import { describe, expect, it, vi } from 'vitest';
import { randomFate, useLossySip } from '../support/lossy-sip';
import { caseById, summaryOf, useTestbed } from '../support/testbed';

const BENCHES = 32;
vi.setConfig({ maxConcurrency: BENCHES });
const run = await useTestbed({ benches: BENCHES });
const onLossyNetwork = useLossySip();

const SHARE = 0.05;
const SEEDS = (process.env.MCX_SEEDS ?? '1,2').split(',');
/** The UE's T1 is 2 s, so a step sees its third retransmission; the wait for a 183 sees the network's second. */
const config = { limits: { step: 16, waitScale: 0.4 } };

const CASES = ['5.1.MCPTT', '6.1.1.1.MCPTT', '6.1.1.4.MCPTT', '6.1.1.5.MCPTT', '6.2.8.MCPTT'];
const FAULTS: FaultName[] = ['bye-skips-cseq', 'decline-without-warning', 'no-ack'];

const suffered: string[] = [];

describe.concurrent.for(SEEDS)('with SIP over UDP lost, duplicated and reordered, seed %s', (seed) => {
  async function lossyRun(id: string, faults: FaultName[] = []) {
    const fate = randomFate(`${seed} ${id} ${faults}`, SHARE);
    const { result, mishaps } = await onLossyNetwork(fate, () =>
      run(caseById(id), { config, ue: { faults } }),
    );
    suffered.push(...mishaps);
    return { ...result.outcome, story: `${summaryOf(result)} [${mishaps.join(', ')}]` };
  }

  it.for(CASES)('%s passes', async (id, { expect }) => {
    const { verdict, story } = await lossyRun(id);
    expect(verdict, story).toBe('pass');
  });

  it.for(FAULTS)('%s still fails at its step, on its field', async (fault, { expect }) => {
    const caught = faultCatalogue[fault];
    const { verdict, failure, story } = await lossyRun(caught.case, [fault]);
    expect([verdict, failure?.step, failure?.findings[0].path], story).toEqual([
      'fail',
      caught.step,
      caught.path,
    ]);
  });
});

it('has met each kind of mishap', () => {
  const kinds = new Set(suffered.map((mishap) => mishap.split(' ').at(-1)));
  expect(kinds).toEqual(new Set(['lost', 'duplicated', 'reordered']));
});
