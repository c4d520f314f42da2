import type { CallPriority } from '@mcx/upper-tester';
import type { Endpoint } from '@mcx/wire';
import { commandsOf } from './command';

/** The SSRCs that the approved suite uses (TS 37.579-1 5.5.6). */
export const Ssrc = { network: 0x12345678, userA: 0x87654321, userB: 0x98754321 } as const;

export interface SrtpKey {
  readonly masterKey: Buffer;
  readonly masterSalt: Buffer;
  readonly mki: Buffer;
  /** RCC mode 3, which group calls use (TS 33.180 table E.2.2-1). */
  readonly carriesRoc: boolean;
}

/** Lets a stream go without SRTP. If it has a key too, the network uses that once the UE does. */
export interface PlainMedia {
  /** The UE's SDP has RTP/AVP, so the network begins without protection. */
  readonly negotiated: boolean;
  /** Where the UE's SIP comes from. Plain packets are followed only to this address or the SDP's. */
  readonly signallingAddress?: string;
}

/** The whole media plane of a bench. A stream that is left out is stopped. */
export interface MediaPlane {
  readonly control?: {
    readonly remote: Endpoint;
    readonly key?: SrtpKey;
    readonly plain?: PlainMedia;
    /** For the headers that the network sends, if the UE gave an `mc_floor_ssrc`. */
    readonly ssrc?: number;
  };
  readonly audio?: {
    readonly remote: Endpoint;
    readonly payloadType: number;
    readonly key?: SrtpKey;
    readonly rtcpKey?: SrtpKey;
    readonly plain?: PlainMedia;
  };
}

/** Selects the Floor Indicator. */
export type CallKind = CallPriority | 'broadcast';

/** The calls that a pre-established session can carry. */
export type SessionCallType = 'prearranged' | 'chat' | 'private';

/** A message with the default contents of TS 37.579-1 5.5.6, but for what is given. */
export type MediaControlCommand =
  | { readonly type: 'floorGranted'; readonly kind: CallKind; readonly ackRequested?: boolean }
  | {
      readonly type: 'floorTaken';
      readonly kind: CallKind;
      readonly ackRequested?: boolean;
      readonly mayRequest?: boolean;
    }
  | { readonly type: 'floorDeny'; readonly kind: CallKind; readonly cause?: 'otherClient' | 'otherReason' }
  | { readonly type: 'floorIdle' | 'floorRevoke' | 'floorQueuePositionInfo'; readonly kind: CallKind }
  | { readonly type: 'floorTakenMultiTalker' | 'floorReleaseMultiTalker' }
  | { readonly type: 'floorAck'; readonly acknowledged: 'floorRelease' }
  | {
      readonly type: 'connect';
      /** Pre-arranged if left out. */
      readonly sessionType?: SessionCallType;
      readonly group?: string;
      readonly confirmed: boolean;
      readonly withoutFloorControl?: boolean;
      readonly pckMessage?: Buffer;
    }
  | { readonly type: 'disconnect'; readonly sessionType?: SessionCallType };

const command = commandsOf('media-relay');

export const mediaRelay = {
  /** RTCP for the audio stream is on the audio port + 1. */
  endpoints: command<undefined, { readonly audio: Endpoint; readonly control: Endpoint }>('endpoints'),
  configure: command<MediaPlane>('configure'),
  send: command<MediaControlCommand>('send'),
};
