import { faultCatalogue } from '@mcx/cli';
import type { Provisioning } from '@mcx/parameters';
import { type FaultName, ueFaults } from '@mcx/reference-ue';
import { describe, expect, it, vi } from 'vitest';
import { caseById, summaryOf, useTestbed } from '../support/testbed';
import { expectCountsInDocs } from './support/docs';
import { narrowed, selectedCases } from './support/selection';

const BENCHES = 8;
vi.setConfig({ maxConcurrency: BENCHES });
const run = await useTestbed({ benches: BENCHES });

const entries = Object.entries(faultCatalogue).filter(([, caught]) =>
  selectedCases.includes(caseById(caught.case)),
);

describe.concurrent('a named fault', () => {
  it('is always listed with a case that catches it', ({ expect }) => {
    expect(Object.keys(faultCatalogue).sort()).toEqual(Object.keys(ueFaults).sort());
  });

  it.for(entries)('%s fails at its step, on its field', async ([name, caught], { expect }) => {
    const record = await run(caseById(caught.case), { ue: { faults: [name as FaultName] } });
    const { verdict, failure } = record.outcome;
    const paths = failure?.findings.map(({ path }) => path);
    expect([verdict, failure?.step], summaryOf(record)).toEqual(['fail', caught.step]);
    expect(paths, summaryOf(record)).toContain(caught.path);
    for (const { clause } of failure!.findings) expect(clause).toMatch(/^(TS|RFC) \d/);
  });
});

it.skipIf(narrowed)(
  'speech under another key earns one warning, as no case judges the voice stream',
  async () => {
    const provision = (given: Provisioning) => ({
      ...given,
      quirks: { ...given.quirks, 'group-srtp-from-gmk-id': false },
    });
    const { verdict, warnings } = (await run(caseById('5.6.MCPTT'), {}, { provision })).outcome;
    expect(verdict).toBe('pass');
    expect(warnings).toMatchObject([{ message: 'SRTP from the UE', path: 'packet' }]);
  },
);

it.skipIf(narrowed)('is counted in the docs', () =>
  expectCountsInDocs('faults', {
    'Named faults': entries.length,
    'Cases that catch them': new Set(entries.map(([, caught]) => caught.case)).size,
  }),
);
