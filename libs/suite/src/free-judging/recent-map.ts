/** Forgets the entries that were set longest ago, so that endless traffic takes bounded memory. */
export class RecentMap<Key, Value> extends Map<Key, Value> {
  constructor(private readonly capacity = 4096) {
    super();
  }

  override set(key: Key, value: Value): this {
    this.delete(key);
    super.set(key, value);
    if (this.size > this.capacity) {
      const [oldest = key] = this.keys();
      this.delete(oldest);
    }
    return this;
  }
}
