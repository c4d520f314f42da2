import type { BenchEvent, OverLimitEvent } from '@mcx/contracts';
import type { Finding } from '@mcx/engine';
import { channelOf } from './awaited';

/** Speech makes 150 events a second, so a case may hold 22 minutes of it. */
const MAX_EVENTS = 200_000;
const MAX_OCTETS = 32 * 2 ** 20;
/** Those that no step takes are searched again whenever one arrives. */
const MAX_MESSAGES = 5000;

export const OVER_LIMIT = 'Too much traffic';

export const overLimitFinding = ({ limit, expected, received }: OverLimitEvent): Finding => ({
  severity: 'error',
  path: limit,
  expected,
  received,
  clause: 'docs/limits.md',
});

const exceeded = (most: string): OverLimitEvent => ({
  kind: 'overLimit',
  limit: 'traffic in one case',
  expected: `at most ${most}`,
  received: 'more',
});

function isMessage(event: BenchEvent): boolean {
  if (event.kind === 'malformed') return channelOf(event) !== undefined;
  return event.kind === 'sip' || event.kind === 'http' || event.kind === 'mediaControl';
}

/** A case keeps all its events for the capture and the report, so there must be an end to them. */
export class Allowance {
  private events = 0;
  private octets = 0;
  private messages = 0;

  /** The limit that this event shows to be exceeded, if any. */
  spend(event: BenchEvent): OverLimitEvent | undefined {
    if (event.kind === 'overLimit') return event;
    if (event.kind === 'packet') this.octets += event.payload.length;
    if (this.octets > MAX_OCTETS) return exceeded(`${MAX_OCTETS / 2 ** 20} MiB`);
    if (isMessage(event) && ++this.messages > MAX_MESSAGES) return exceeded(`${MAX_MESSAGES} messages`);
    return ++this.events > MAX_EVENTS ? exceeded(`${MAX_EVENTS} events`) : undefined;
  }
}
