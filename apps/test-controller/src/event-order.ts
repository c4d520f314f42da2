import type { BenchEvent, SipEvent } from '@mcx/contracts';

const isMedia = ({ kind }: BenchEvent): boolean => kind === 'voice' || kind === 'mediaControl';

const timeOf = (event: BenchEvent): number => ('transit' in event ? event.transit.timeUs : 0);

const isControlFromUe = (event: BenchEvent): boolean =>
  event.kind === 'mediaControl' && event.transit.direction === 'fromUe';

/** All but a request of the UE's own accord, which is the only SIP that can follow media not yet passed on. */
const isProvoked = ({ transit, message }: SipEvent): boolean =>
  transit.direction === 'toUe' || message.kind === 'response' || message.method === 'ACK';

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
    /** SIP is timed when a server reports it, which may be after media that followed it. */
    private readonly sipIsLate = false,
  ) {}

  /** Resolves when what is held now has been passed on. */
  get released(): Promise<void> {
    return this.releasing;
  }

  take(event: BenchEvent): void {
    if (event.kind === 'sip') this.sipSeen = true;
    if (this.held) return void this.held.push(event);
    const mayHaveOvertaken = (this.sipSeen && isMedia(event)) || (this.sipIsLate && isControlFromUe(event));
    if (!mayHaveOvertaken) return this.pass(event);
    const held = (this.held = [event]);
    this.sipSeen = false;
    this.releasing = this.catchUpWith(held).then(() => this.release(held));
  }

  /** What came in meanwhile may be ahead of SIP that is later still. */
  private catchUpWith(held: readonly BenchEvent[]): Promise<unknown> {
    if (!this.sipIsLate) return this.catchUp();
    const covered = held.length;
    return this.catchUp().then(() => held.slice(covered).some(isControlFromUe) && this.catchUpWith(held));
  }

  private precedes(sip: SipEvent, media: BenchEvent): boolean {
    return timeOf(sip) <= timeOf(media) || (this.sipIsLate && isProvoked(sip));
  }

  /** Each side keeps its own order. */
  private release(held: readonly BenchEvent[]): void {
    this.held = undefined;
    const others = held.filter((event) => !isMedia(event));
    for (const media of held.filter(isMedia)) {
      const earlier = others.findLastIndex((event) => event.kind === 'sip' && this.precedes(event, media));
      for (const event of [...others.splice(0, earlier + 1), media]) this.pass(event);
    }
    for (const event of others) this.pass(event);
  }
}
