import type { BenchEvent } from '@mcx/contracts';

const isMedia = ({ kind }: BenchEvent): boolean => kind === 'voice' || kind === 'mediaControl';

const timeOf = (event: BenchEvent): number => ('transit' in event ? event.transit.timeUs : 0);

/**
 * SIP and media reach the controller from different processes, so speech can overtake the 200 that allowed it,
 * or a floor message the ACK before it. The first media event after any SIP therefore waits until the SIP side has
 * caught up, and is then put in its place by socket time.
 */
export class EventOrder {
  private held?: BenchEvent[];
  private sipSeen = false;
  private releasing: Promise<void> = Promise.resolve();

  constructor(
    private readonly catchUp: () => Promise<unknown>,
    private readonly pass: (event: BenchEvent) => void,
  ) {}

  /** Resolves when what is held now has been passed on. */
  get released(): Promise<void> {
    return this.releasing;
  }

  take(event: BenchEvent): void {
    if (event.kind === 'sip') this.sipSeen = true;
    if (this.held) return void this.held.push(event);
    if (!this.sipSeen || !isMedia(event)) return this.pass(event);
    const held = (this.held = [event]);
    this.sipSeen = false;
    this.releasing = this.catchUp().then(() => this.release(held));
  }

  /** Each side keeps its own order. */
  private release(held: readonly BenchEvent[]): void {
    this.held = undefined;
    const others = held.filter((event) => !isMedia(event));
    for (const media of held.filter(isMedia)) {
      const earlier = others.findLastIndex((event) => event.kind === 'sip' && timeOf(event) <= timeOf(media));
      for (const event of [...others.splice(0, earlier + 1), media]) this.pass(event);
    }
    for (const event of others) this.pass(event);
  }
}
