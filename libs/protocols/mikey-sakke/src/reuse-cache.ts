type Key = readonly Buffer[];

interface Entry<Value> {
  uses: number;
  value?: Value;
}

/** Keeps costly values for the most recently used keys, which are compared by their octets. */
export class ReuseCache<Value> {
  private readonly entries = new Map<string, Entry<Value>>();

  constructor(private readonly limits: { readonly capacity: number; readonly buildOnUse?: number }) {}

  /** Undefined until the key has proved to recur, by being asked for `buildOnUse` times. */
  get(key: Key, build: () => Value | undefined): Value | undefined {
    const entry = this.touch(key);
    if (++entry.uses >= (this.limits.buildOnUse ?? 1)) entry.value ??= build();
    return entry.value;
  }

  /** Builds on first use. */
  keep(key: Key, build: () => Value): Value {
    return (this.touch(key).value ??= build());
  }

  private touch(parts: Key): Entry<Value> {
    const key = parts.map((part) => part.toString('base64')).join();
    const entry = this.entries.get(key) ?? { uses: 0 };
    this.entries.delete(key);
    this.entries.set(key, entry);
    const [oldest = key] = this.entries.keys();
    if (this.entries.size > this.limits.capacity) this.entries.delete(oldest);
    return entry;
  }
}
