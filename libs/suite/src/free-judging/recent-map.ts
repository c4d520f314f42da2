/** Room for a number of entries, which several maps may share. */
class Room {
  /** How to forget each entry, oldest first. */
  private readonly entries = new Set<() => void>();

  constructor(private readonly capacity: number) {}

  take(forget: () => void): void {
    this.entries.add(forget);
    if (this.entries.size <= this.capacity) return;
    const [forgetOldest] = this.entries;
    forgetOldest?.();
  }

  free(forget: () => void): void {
    this.entries.delete(forget);
  }
}

/** Forgets the entries that were set longest ago, so that endless traffic takes bounded memory. */
export class RecentMap<Key, Value> extends Map<Key, Value> {
  private readonly places = new Map<Key, () => void>();
  private readonly room: Room;

  constructor(room: number | Room = 4096) {
    super();
    this.room = typeof room === 'number' ? new Room(room) : room;
  }

  override set(key: Key, value: Value): this {
    this.delete(key);
    const forget = (): void => void this.delete(key);
    super.set(key, value);
    this.places.set(key, forget);
    this.room.take(forget);
    return this;
  }

  override delete(key: Key): boolean {
    const forget = this.places.get(key);
    if (forget) this.room.free(forget);
    this.places.delete(key);
    return super.delete(key);
  }

  override clear(): void {
    for (const key of this.keys()) this.delete(key);
  }
}

/** Maps of one topic share their room, so that the bound holds however many clients there are. */
export class SharedMemory {
  private readonly rooms = new Map<string, Room>();

  constructor(private readonly entriesPerTopic = 4096) {}

  map<Key, Value>(topic: string): RecentMap<Key, Value> {
    const room = this.rooms.get(topic) ?? new Room(this.entriesPerTopic);
    this.rooms.set(topic, room);
    return new RecentMap(room);
  }
}
