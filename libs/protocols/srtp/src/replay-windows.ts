/** RFC 3711 3.3.2 asks for at least 64. */
const WINDOW_SIZE = 128;

interface Window {
  highest: number;
  /** Each slot holds the last index accepted that is congruent to it, so nothing has to slide. */
  readonly slots: Float64Array;
}

/** The packet indexes received from each SSRC. */
export class ReplayWindows {
  private readonly windows = new Map<number, Window>();

  highest(ssrc: number): number | undefined {
    return this.windows.get(ssrc)?.highest;
  }

  /** Records the index of an authentic packet; false if it was seen before or lies behind the window. */
  accept(ssrc: number, index: number): boolean {
    let window = this.windows.get(ssrc);
    if (!window) {
      window = { highest: index, slots: new Float64Array(WINDOW_SIZE).fill(-1) };
      this.windows.set(ssrc, window);
    }
    const slot = index % WINDOW_SIZE;
    if (index <= window.highest - WINDOW_SIZE || window.slots[slot] === index) return false;
    window.slots[slot] = index;
    window.highest = Math.max(window.highest, index);
    return true;
  }
}
