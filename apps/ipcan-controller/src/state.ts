import type { Access } from '@mcx/parameters';

/** The steps of TS 37.579-5 F.2.1 and F.2.2, in their order. */
export type Stage = 'not initialised' | 'initialised' | 'cell configured' | 'cell powered' | 'registered';

export interface IpcanState {
  readonly ran: 'E-UTRA' | 'NR';
  readonly stage: Stage;
  readonly rrc: 'idle' | 'connected';
  /** The MCX PDN or PDU session. On NR it comes up with an indication and its acknowledgement. */
  readonly mcx: 'down' | 'awaiting PduSessionEstReqInd' | 'awaiting PduSessionEstReqAck' | 'up';
  readonly mcxPduSessionId: number | undefined;
  /** EPS bearer IDs on E-UTRA; on NR the QFIs within the MCX PDU session. */
  readonly defaults: readonly number[];
  /** Numbered as `defaults`. They outlive the RRC connection while a pre-established session needs them. */
  readonly dedicated: readonly number[];
}

export const releasedState = (ran: IpcanState['ran']): IpcanState => ({
  ran,
  stage: 'not initialised',
  rrc: 'idle',
  mcx: 'down',
  mcxPduSessionId: undefined,
  defaults: [],
  dedicated: [],
});

export const initialState = (access: Access): IpcanState => releasedState(access === 'nr' ? 'NR' : 'E-UTRA');

export const listed = (ids: readonly number[]): string => `[${ids.toSorted((a, b) => a - b).join(', ')}]`;

export function describeState({ ran, stage, rrc, mcx, dedicated }: IpcanState): string {
  if (stage !== 'registered') return `${ran}, ${stage}`;
  const resources = ran === 'NR' ? 'QoS flows' : 'bearers';
  return `${ran}, ${stage}, RRC ${rrc}, MCX ${mcx}, dedicated ${resources} ${listed(dedicated)}`;
}
