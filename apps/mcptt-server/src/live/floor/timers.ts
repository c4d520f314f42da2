/** Named timers on a given clock. Starting one that runs restarts it. */
export class Timers<Name> {
  private readonly running = new Map<Name, () => void>();

  constructor(private readonly after: (ms: number, expire: () => void) => () => void) {}

  has(name: Name): boolean {
    return this.running.has(name);
  }

  start(name: Name, ms: number, expire: () => void): void {
    this.stop(name);
    const stop = this.after(ms, () => {
      this.running.delete(name);
      expire();
    });
    this.running.set(name, stop);
  }

  /** Calls `again` each time, up to `times` in all. */
  repeat(name: Name, ms: number, times: number, again: () => void): void {
    if (times === 0) return;
    this.start(name, ms, () => {
      this.repeat(name, ms, times - 1, again);
      again();
    });
  }

  stop(...names: Name[]): void {
    for (const name of names) {
      this.running.get(name)?.();
      this.running.delete(name);
    }
  }

  stopAll(): void {
    this.stop(...this.running.keys());
  }
}
