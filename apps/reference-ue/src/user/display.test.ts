import { describe, expect, it } from 'vitest';
import { Behaviour } from '../behaviour/behaviour';
import { Display } from './display';

describe('display', () => {
  it('matches an event on the details that are asked for, until the next action', () => {
    const display = new Display(new Behaviour([]));
    display.show({ check: 'callEstablished', priority: 'emergency', broadcast: false });
    expect(display.shows({ check: 'callEstablished', priority: undefined })).toBe(true);
    expect(display.shows({ check: 'callEstablished', broadcast: true })).toBe(false);
    display.clearEvents();
    expect(display.shows({ check: 'callEstablished' })).toBe(false);
  });

  it('keeps a status across actions, until it is replaced', () => {
    const display = new Display(new Behaviour([]));
    const affiliated = { check: 'affiliation', user: 'a', group: 'g', affiliated: true } as const;
    display.showStatus('a in g', affiliated);
    display.clearEvents();
    expect(display.shows(affiliated)).toBe(true);
    display.showStatus('a in g', { ...affiliated, affiliated: false });
    expect(display.shows(affiliated)).toBe(false);
  });
});
