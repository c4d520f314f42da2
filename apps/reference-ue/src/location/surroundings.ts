import type { Coordinate } from '@mcx/bodies';
import type { Cell } from '@mcx/upper-tester';
import type { Lifetime } from '../runtime/lifetime';

export interface Whereabouts {
  readonly position: Coordinate;
  readonly cell: Cell;
}

type Listener = (before: Whereabouts, now: Whereabouts) => unknown;

/** Stands in for the satellite receiver and the modem. */
export class Surroundings {
  private current: Whereabouts = {
    position: { latitude: 43.616, longitude: 7.055 },
    cell: { trackingAreaCode: 1, cellIdentity: 1 },
  };
  private readonly listeners = new Set<Listener>();

  get now(): Whereabouts {
    return this.current;
  }

  change(changes: Partial<Whereabouts>): void {
    const before = this.current;
    this.current = { ...before, ...changes };
    for (const listener of this.listeners) listener(before, this.current);
  }

  follow(lifetime: Lifetime, listener: Listener): void {
    const guarded: Listener = (before, now) => lifetime.run(() => listener(before, now));
    this.listeners.add(guarded);
    lifetime.onClose(() => this.listeners.delete(guarded));
  }
}
