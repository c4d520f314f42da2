import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { fail } from './failure';
import { drain, Lifetime } from './lifetime';

describe('lifetime', () => {
  beforeEach(() => void vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] }));
  afterEach(() => void vi.useRealTimers());

  it('reports bugs, and not failures of the network', async () => {
    const onBug = vi.fn();
    const lifetime = new Lifetime(onBug);
    lifetime.run(() => fail('no response'));
    lifetime.run(() => Promise.reject(new TypeError('a bug')));
    await drain();
    expect(onBug.mock.calls).toEqual([[new TypeError('a bug')]]);
  });

  it('lets an answer that is on its way stop a timer that is due', async () => {
    const lifetime = new Lifetime(vi.fn());
    const [answered, unanswered] = [vi.fn(), vi.fn()];
    const stop = lifetime.after(2000, answered);
    lifetime.after(2000, unanswered);
    vi.advanceTimersByTime(2000);
    setImmediate(stop);
    await drain();
    await drain();
    expect([answered.mock.calls.length, unanswered.mock.calls.length]).toEqual([0, 1]);
  });

  it('ends every timer and wait of its children when it closes', async () => {
    const lifetime = new Lifetime(vi.fn());
    const child = lifetime.child();
    child.after(1000, vi.fn());
    const waiting = child.watch(() => false);
    lifetime.close();
    expect([await waiting, vi.getTimerCount()]).toEqual([undefined, 0]);
  });
});
