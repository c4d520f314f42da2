import { expect, it } from 'vitest';
import { Allowance } from './allowance';

it.each([
  [{ kind: 'packet', payload: Buffer.alloc(2 ** 20) }, 32, 'at most 32 MiB'],
  [{ kind: 'http' }, 5000, 'at most 5000 messages'],
  [{ kind: 'malformed', protocol: 'sip' }, 5000, 'at most 5000 messages'],
  [{ kind: 'malformed', protocol: 'srtp' }, 200_000, 'at most 200000 events'],
  [{ kind: 'voice' }, 200_000, 'at most 200000 events'],
])('takes event %# up to its limit and no further', (event, most, expected) => {
  const allowance = new Allowance();
  expect(Array.from({ length: most }, () => allowance.spend(event)).filter(Boolean)).toEqual([]);
  expect(allowance.spend(event)).toMatchObject({ limit: 'traffic in one case', expected });
});
