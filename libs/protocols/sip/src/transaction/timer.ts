/** Holds one pending timeout at most: starting it again replaces the earlier one. */
export class Timer {
  private handle: NodeJS.Timeout | undefined;

  start(delay: number, fire: () => void): void {
    this.stop();
    this.handle = setTimeout(fire, delay);
  }

  /** Fires after `delay`, and again after each interval that `next` derives from the one before. */
  repeat(delay: number, next: (previous: number) => number, fire: () => void): void {
    this.start(delay, () => {
      this.repeat(next(delay), next, fire);
      fire();
    });
  }

  stop(): void {
    clearTimeout(this.handle);
  }
}

export const doublingUpTo =
  (ceiling: number) =>
  (previous: number): number =>
    Math.min(2 * previous, ceiling);
