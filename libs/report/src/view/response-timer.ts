import { RecentMap } from '@mcx/suite';
import type { ArrowDraft } from './arrows/draft';

const OPEN_EXCHANGES = 64;

/**
 * Times a SIP response from its request, and any other message of the UE from the last thing that reached
 * the UE. A message that follows another of the UE's own has no response time.
 */
export class ResponseTimer {
  private readonly requests = new RecentMap<string, number>(OPEN_EXCHANGES);
  private promptedUs?: number;

  /** Gives the response time in microseconds, if the arrow has one. */
  observe({ from, to, timeUs, exchange, untimed }: ArrowDraft): number | undefined {
    if (untimed) return undefined;
    if (to === 'ue') {
      if (exchange?.startsWith('network')) this.requests.set(exchange, timeUs);
      this.prompted(timeUs);
    }
    if (from !== 'ue') return undefined;
    const since = (exchange === undefined ? undefined : this.requests.get(exchange)) ?? this.promptedUs;
    if (since === undefined || since > timeUs) return undefined;
    this.promptedUs = undefined;
    return timeUs - since;
  }

  prompted(timeUs: number): void {
    this.promptedUs = timeUs;
  }
}
