/** Tells from Istanbul's counters whether an input has done something new. */
export class Coverage {
  /** For each counter, a bit for each power of two of its count in one input, as AFL has it. */
  #seen;
  #groups;

  constructor({ s: statements, b: branches }) {
    this.#groups = [statements, ...Object.values(branches)].map((counts) => [
      counts,
      Object.keys(counts).length,
    ]);
    this.#seen = new Uint32Array(this.#groups.reduce((sum, [, length]) => sum + length, 0));
  }

  get reached() {
    return this.#seen.filter(Boolean).length;
  }

  /** Clears the counters for the next input. */
  grew() {
    let [grew, place] = [false, 0];
    for (const [counts, length] of this.#groups) {
      for (let index = 0; index < length; index++, place++) {
        if (counts[index] === 0) continue;
        const bit = 1 << Math.clz32(counts[index]);
        grew ||= (this.#seen[place] & bit) === 0;
        this.#seen[place] |= bit;
        counts[index] = 0;
      }
    }
    return grew;
  }
}
