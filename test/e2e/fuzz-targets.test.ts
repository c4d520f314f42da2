// The checks of `npm run fuzz`, on its seeds and on seeded damage to them.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import type { Target } from '../fuzz/target';

const targets = import.meta.glob<Target>('../fuzz/targets/*.ts', { import: 'default' });

it.each(Object.entries(targets))('%s gives a value or a located error for any bytes', async (_, load) => {
  const { seeds, check } = await load();
  const inputs = seeds().map((seed) => Buffer.from(seed));
  const added = fc.oneof(fc.uint8Array({ maxLength: 4 }), fc.string({ maxLength: 4 }));
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(8), added), { maxLength: 3 });
  const holds = fc.property(fc.constantFrom(...inputs), edits, (input, all) => {
    const damaged = all.reduce((bytes, [place, cut, more]) => {
      const at = place % (bytes.length + 1);
      return Buffer.concat([bytes.subarray(0, at), Buffer.from(more), bytes.subarray(at + cut)]);
    }, input);
    expect(() => check(damaged)).not.toThrow();
  });
  fc.assert(holds, { seed: 1, numRuns: 200 });
});
