import { describe, expect, it } from 'vitest';
import { RecentMap, SharedMemory } from './recent-map';

describe('RecentMap', () => {
  it('forgets what was set longest ago, and reuses the room of what was deleted', () => {
    const map = new RecentMap<string, number>(2).set('a', 1).set('b', 2).set('a', 3).set('c', 4);
    expect(Object.fromEntries(map)).toEqual({ a: 3, c: 4 });
    map.delete('c');
    expect(Object.fromEntries(map.set('d', 5))).toEqual({ a: 3, d: 5 });
  });

  it('shares its bound with the maps of its topic alone', () => {
    const memory = new SharedMemory(2);
    const [first, second, other] = ['calls', 'calls', 'dialogs'].map((topic) => memory.map(topic));
    for (const map of [other, first, second]) map.set('a', 1);
    second.set('b', 2);
    expect([first.size, second.size, other.size]).toEqual([0, 2, 1]);
  });
});
