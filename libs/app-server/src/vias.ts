import { SCSCF_HOST } from '@mcx/parameters';
import { newBranch } from '@mcx/sip';

/** The way that a request is made to look as if it had come, up to the P-CSCF, which adds its own Via. */
export interface RequestPath {
  /** The sent-by of each Via, the topmost first. */
  readonly hops: readonly string[];
  readonly maxForwards: number;
}

/** For MESSAGE and NOTIFY (TS 37.579-1 tables 5.5.2.7.2-1 and 5.5.2.8-1). */
export const throughScscf = (serverHost: string): RequestPath => ({
  hops: [SCSCF_HOST, serverHost],
  maxForwards: 67,
});

export const viasOf = ({ hops }: RequestPath): string[] =>
  hops.map((sentBy) => `SIP/2.0/UDP ${sentBy};branch=${newBranch()}`);
