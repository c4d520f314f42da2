import type { Speech } from '@mcx/contracts';

/** A talk burst of the longest permitted kind, in packets of 20 ms, with its grace period. */
const MOST_PACKETS = 1650;

interface Recorded {
  readonly speech: Speech;
  readonly timeMs: number;
}

/** One talk burst, for the echo user to say back. */
export class Recording {
  private packets: Recorded[] = [];
  private timer?: NodeJS.Timeout;

  add(speech: Speech): void {
    if (this.packets.length < MOST_PACKETS) this.packets.push({ speech, timeMs: performance.now() });
  }

  /** Hands over each packet with the spacing that it came with, and forgets it. */
  play(each: (speech: Speech) => void, done: () => void): void {
    const packets = this.packets;
    this.erase();
    const lagMs = performance.now() - (packets[0]?.timeMs ?? 0);
    const next = (): void => {
      const packet = packets.shift();
      if (packet) each(packet.speech);
      if (!packets[0]) return done();
      this.timer = setTimeout(next, Math.max(0, packets[0].timeMs + lagMs - performance.now()));
    };
    next();
  }

  erase(): void {
    clearTimeout(this.timer);
    this.packets = [];
  }
}
