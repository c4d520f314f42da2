import type { BenchEvent } from '@mcx/contracts';
import type { Finding } from '@mcx/engine';
import { CaseViewBuilder } from '@mcx/report';
import type { LadderChanges, LadderPosition, ViewUpdate } from '@mcx/report-view';
import { GrowingLadder } from './growing-ladder';

/** Arrows with findings are counted apart, so that correct traffic does not push them out. */
const KEPT = { plain: 300, flagged: 100, characters: 2_000_000 };
/** A builder remembers a little of every arrow, so it is replaced after this many. */
const ARROWS_PER_BUILDER = 1000;
const BUILDER_LIMITS = { arrows: Infinity, characters: Infinity, remembered: 64 };

/** The latest traffic of one live bench. Its times count from 1970, and its size is bounded. */
export class LiveLadder {
  private readonly ladder = new GrowingLadder();
  /** The size of each arrow by its ID, oldest first. */
  private readonly sizes = { plain: new Map<number, number>(), flagged: new Map<number, number>() };
  /** The directions in which voice has been drawn since the last other arrow. */
  private readonly speaking = new Set<string>();
  private builder: CaseViewBuilder;
  private firstId = 0;

  constructor(private readonly secrets: readonly string[]) {
    this.builder = this.newBuilder();
  }

  /** `kind` is there if the event was judged. */
  push(event: BenchEvent, findings: readonly Finding[], kind?: string): void {
    if (event.kind === 'voice') {
      // Speech both ways would otherwise be fifty arrows a second.
      const course = `${event.transit.direction} ${event.speech}`;
      if (this.speaking.has(course)) return;
      this.speaking.add(course);
    }
    const updates = this.builder.push(event);
    if (event.kind !== 'voice' && updates.some((update) => update.kind === 'arrow')) this.speaking.clear();
    if (kind !== undefined && 'transit' in event)
      updates.push(...this.builder.judged({ message: kind, packetId: event.transit.packetId }, findings));
    if (updates.length === 0) return;
    for (const update of updates) this.apply(update);
    this.trim('plain');
    this.trim('flagged');
    if (this.builder.packetIds.length >= ARROWS_PER_BUILDER) {
      this.firstId += this.builder.packetIds.length;
      this.builder = this.newBuilder();
    }
  }

  since(position: LadderPosition): LadderChanges {
    const { plain, flagged } = this.sizes;
    return { ...this.ladder.since(position), kept: [...flagged.keys(), ...plain.keys()] };
  }

  private newBuilder(): CaseViewBuilder {
    return new CaseViewBuilder(this.secrets, BUILDER_LIMITS, 0);
  }

  private apply(update: ViewUpdate): void {
    const { plain, flagged } = this.sizes;
    if (update.kind === 'arrow') {
      // What the user did is not seen here, so a response time would mean nothing.
      const arrow = { ...update.arrow, id: this.firstId + update.arrow.id, responseMs: undefined };
      plain.set(arrow.id, JSON.stringify(arrow).length);
      this.ladder.apply({ ...update, arrow });
    } else if (update.kind === 'amend') {
      const id = this.firstId + update.id;
      const size = plain.get(id);
      if (update.changes.findings && size !== undefined) {
        plain.delete(id);
        flagged.set(id, size + JSON.stringify(update.changes).length);
      }
      this.ladder.apply({ ...update, id });
    }
  }

  private trim(sort: 'plain' | 'flagged'): void {
    const sizes = this.sizes[sort];
    let characters = [...sizes.values()].reduce((sum, size) => sum + size, 0);
    for (const [id, size] of sizes) {
      if (sizes.size <= KEPT[sort] && characters <= KEPT.characters) return;
      sizes.delete(id);
      characters -= size;
      this.ladder.forget(id);
    }
  }
}
