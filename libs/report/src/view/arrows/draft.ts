import type { Transit } from '@mcx/contracts';
import type { Field } from '@mcx/engine';
import { hostPort } from '@mcx/wire';

/** A message as it was, secrets and all. */
export interface MessageDraft {
  readonly fields: readonly Field[];
  readonly xml?: readonly { readonly title: string; readonly bytes: Buffer }[];
  /** The raw form: one of these two. */
  readonly text?: Buffer;
  readonly binary?: Buffer;
  readonly rawNote?: string;
}

export interface ArrowDraft {
  readonly timeUs: number;
  readonly from: string;
  readonly to: string;
  readonly protocol: string;
  readonly label: string;
  /** Findings find their arrow by its packet. */
  readonly transit?: Transit;
  /** It answers the arrow before it, and gets its time from the next packet on that connection. */
  readonly awaitsPacket?: boolean;
  /** Shared by a request and its responses. It starts with who asked: `ue` or `network`. */
  readonly exchange?: string;
  /** It neither calls for a response from the UE nor is one. */
  readonly untimed?: boolean;
  /** Those with the same label that follow one another make one arrow. */
  readonly burst?: boolean;
  /** Decoding is left until the arrow is known to be shown. */
  message?(): MessageDraft;
}

/** The part of an arrow that a packet between the UE and a function decides. */
export function along(
  transit: Transit,
  lane: string,
): Pick<ArrowDraft, 'timeUs' | 'from' | 'to' | 'transit'> {
  const [from, to] = transit.direction === 'fromUe' ? ['ue', lane] : [lane, 'ue'];
  return { timeUs: transit.timeUs, from, to, transit };
}

export const routeOf = ({ transport, source, destination }: Transit): string =>
  `${transport.toUpperCase()} ${hostPort(source)} → ${hostPort(destination)}`;

export const reversed = (transit: Transit): Transit => ({
  ...transit,
  direction: transit.direction === 'fromUe' ? 'toUe' : 'fromUe',
  source: transit.destination,
  destination: transit.source,
});
