import { describe, expect, it } from 'vitest';
import { ambientRole, floorIndicatorOf, priorityAfter } from './call-description';

describe('call description', () => {
  it.each([
    [{ priority: 'normal' }, false, 0x8000],
    [{ priority: 'normal', broadcast: true }, false, 0x4000],
    [{ priority: 'emergency' }, true, 0x1400],
    [{ priority: 'imminentPeril' }, true, 0x0c00],
  ] as const)('has the Floor Indicator of %j', (call, queueing, indicator) => {
    expect(floorIndicatorOf(call, queueing)).toBe(indicator);
  });

  it.each([
    ['normal', { emergency: true, alert: false }, 'emergency'],
    ['emergency', { emergency: false }, 'normal'],
    ['emergency', { imminentPeril: false }, 'emergency'],
    ['imminentPeril', {}, 'imminentPeril'],
    ['imminentPeril', { imminentPeril: false }, 'normal'],
  ] as const)('goes from %s with %j to %s', (current, info, priority) => {
    expect(priorityAfter(current, info)).toBe(priority);
  });

  it.each([
    [true, 'remote-init', 'listener'],
    [true, 'local-init', 'listenedTo'],
    [false, 'remote-init', 'listenedTo'],
    [false, 'local-init', 'listener'],
  ])('knows who listens: originating %s, %s', (originating, ambientListeningType, role) => {
    const call = { type: 'ambient-listening', peer: 'bob', priority: 'normal' } as const;
    expect(ambientRole({ ...call, originating, ambientListeningType })).toBe(role);
  });
});
