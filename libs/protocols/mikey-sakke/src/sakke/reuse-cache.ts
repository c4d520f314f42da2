/** Keeps costly values for the most recently used keys, and builds one only once its key has proved to recur. */
export class ReuseCache<Value> {
  private readonly entries = new Map<string, { uses: number; value?: Value }>();

  constructor(private readonly limits: { readonly capacity: number; readonly buildOnUse: number }) {}

  /** Undefined until the key has been asked for `buildOnUse` times. */
  get(keyBytes: Buffer, build: () => Value | undefined): Value | undefined {
    const key = keyBytes.toString('latin1');
    const entry = this.entries.get(key) ?? { uses: 0 };
    this.entries.delete(key);
    this.entries.set(key, entry);
    const [oldest = key] = this.entries.keys();
    if (this.entries.size > this.limits.capacity) this.entries.delete(oldest);
    if (++entry.uses >= this.limits.buildOnUse) entry.value ??= build();
    return entry.value;
  }
}
