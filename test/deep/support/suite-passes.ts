import type { CaseRecord } from '@mcx/report';
import { describe, expect, it } from 'vitest';
import { type RunCase, type Setup, summaryOf } from '../../support/testbed';
import { variationsSeenIn } from './evidence';
import { narrowed, selectedCases } from './selection';

/** `tookEffect` must hold for at least one case, and so must the evidence of each of the UE's variations. */
export function describeSuitePasses(
  run: RunCase,
  title: string,
  setup: Setup,
  tookEffect: (record: CaseRecord) => boolean = () => true,
) {
  describe(`with ${title}`, () => {
    const seen = new Set<string>();
    let effective = false;

    it.concurrent.for(selectedCases.map((each) => [each.id, each] as const))(
      '%s passes',
      async ([, testCase], { expect }) => {
        const record = await run(testCase, setup);
        expect(summaryOf(record)).toBe('pass');
        for (const name of variationsSeenIn(record)) seen.add(name);
        effective ||= tookEffect(record);
      },
    );

    it.skipIf(narrowed)('the difference shows on the wire', () => {
      const variations = setup.ue?.variations ?? [];
      expect(effective).toBe(true);
      expect(variations.filter((name) => !seen.has(name))).toEqual([]);
      // The plain UE shows that the evidence tells a variation from its absence.
      if (variations.length === 0) expect([...seen]).toEqual([]);
    });
  });
}
