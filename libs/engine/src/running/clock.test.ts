import { expect, it, vi } from 'vitest';
import { listenWith } from './clock';

const { signal } = new AbortController();

it('listens again for as long as a function has been busy', async () => {
  const load = vi
    .fn(async () => 0)
    .mockResolvedValueOnce(1e6)
    .mockResolvedValueOnce(1e6);
  await listenWith(load, 60, signal);
  expect(load).toHaveBeenCalledTimes(3);
});

it('rejects, rather than report silence, when a function is gone', () =>
  expect(listenWith(() => Promise.reject(new Error('kms is gone')), 1, signal)).rejects.toThrow(
    'kms is gone',
  ));
