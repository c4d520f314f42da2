import type { OpenedPart } from '@mcx/bodies';
import type { MediaControlMessage } from '@mcx/media-control';
import type { SipMessage } from '@mcx/sip';
import type { Defect, Endpoint } from '@mcx/wire';
import type { FunctionName } from './command';
import type { HttpEvidence, SipEvidence } from './evidence';
import type { HttpRequest, HttpResponse } from './http';
import type { IpcanPrimitive } from './ipcan';
import type { OffNetworkEvent } from './off-network';

export type Direction = 'fromUe' | 'toUe';

/** Where and when a message crossed a socket. */
export interface Transit {
  /** The packet that completed the message. */
  readonly packetId: string;
  readonly timeUs: number;
  readonly direction: Direction;
  readonly transport: 'udp' | 'tcp';
  readonly source: Endpoint;
  readonly destination: Endpoint;
}

/** A datagram, or a piece of a TCP stream, exactly as it was on the wire. */
export interface PacketEvent {
  readonly kind: 'packet';
  readonly transit: Transit;
  readonly payload: Buffer;
}

/** One line of a TLS key log. */
export interface TlsSecretEvent {
  readonly kind: 'tlsSecret';
  readonly line: string;
}

/** A SIP message, once: retransmissions show only as packets. */
export interface SipEvent {
  readonly kind: 'sip';
  readonly transit: Transit;
  /** The function that the message was for, or from. */
  readonly peer: FunctionName;
  readonly message: SipMessage;
  /** Octets on the wire. */
  readonly size: number;
  readonly parts: readonly OpenedPart[];
  readonly evidence: SipEvidence;
  /** On a request from the UE: names it in the command that answers it. */
  readonly transactionId?: string;
}

/** A request from the UE with its answer, published before the answer is sent. */
export interface HttpEvent {
  readonly kind: 'http';
  readonly transit: Transit;
  readonly peer: FunctionName;
  readonly request: HttpRequest;
  readonly response: HttpResponse;
  readonly evidence: HttpEvidence;
}

export interface MediaControlEvent {
  readonly kind: 'mediaControl';
  readonly transit: Transit;
  readonly message: MediaControlMessage;
  /** The whole datagram after decryption. */
  readonly clear: Buffer;
}

/** An RTP packet from the UE. */
export interface VoiceEvent {
  readonly kind: 'voice';
  readonly transit: Transit;
  /** False for a packet that only keeps a NAT open. */
  readonly speech: boolean;
}

/** Bytes from the UE that could not be read, or whose protection does not hold. */
export interface MalformedEvent {
  readonly kind: 'malformed';
  readonly transit: Transit;
  readonly protocol: 'sip' | 'tls' | 'http' | 'srtp' | 'srtcp' | 'rtcp';
  readonly defect: Defect;
}

/** The UE has sent more than a bench takes; see docs/limits.md. */
export interface OverLimitEvent {
  readonly kind: 'overLimit';
  /** Such as "message rate". */
  readonly limit: string;
  readonly expected: string;
  readonly received: string;
}

export interface IpcanEvent {
  readonly kind: 'ipcan';
  readonly timeUs: number;
  readonly primitive: IpcanPrimitive;
}

/** A function could not do its work. The tester is to blame, never the UE. */
export interface BreakdownEvent {
  readonly kind: 'breakdown';
  readonly peer: FunctionName;
  readonly reason: string;
}

export type BenchEvent =
  | PacketEvent
  | TlsSecretEvent
  | SipEvent
  | HttpEvent
  | MediaControlEvent
  | VoiceEvent
  | OffNetworkEvent
  | MalformedEvent
  | OverLimitEvent
  | IpcanEvent
  | BreakdownEvent;
