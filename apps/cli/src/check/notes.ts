/** Something that was not read, not decrypted or not judged. */
export interface Note {
  readonly text: string;
  /** The first that it applies to, and how many there were. */
  readonly frame?: number;
  readonly count?: number;
}

/** One note of each kind, however often it occurs. */
export class Notes {
  private readonly byKind = new Map<string, Note>();

  add(text: string, frame?: number): void {
    const kind = text.replace(/\d+/g, '');
    const first = this.byKind.get(kind) ?? { text, frame };
    this.byKind.set(kind, frame === undefined ? first : { ...first, count: (first.count ?? 0) + 1 });
  }

  list(): Note[] {
    return [...this.byKind.values()];
  }
}
