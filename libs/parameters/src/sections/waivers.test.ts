import { expect, it } from 'vitest';
import { resolveConfig, type Waiver } from '..';

const resolved = (...waive: Waiver[]) => resolveConfig({ version: 1, waive }).waive;

it('waives whatever depends on a waiver, however indirectly, and nothing else', () => {
  expect(resolved('srtp', 'srtp')).toEqual(['srtp']);
  expect(resolved('end-to-end-keys', 'location')).toEqual(['location', 'end-to-end-keys', 'srtp']);
  expect(resolved('kms')).toEqual([
    'kms',
    'csk',
    'end-to-end-keys',
    'xml-encryption',
    'xml-signatures',
    'srtp',
  ]);
});
