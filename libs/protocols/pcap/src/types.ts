import type { Endpoint } from '@mcx/wire';

/** A UDP datagram, or a piece of a TCP stream. */
export interface Transmission {
  /** Microseconds since 1970. */
  readonly timeUs: number;
  readonly transport: 'udp' | 'tcp';
  readonly source: Endpoint;
  readonly destination: Endpoint;
  readonly payload: Buffer;
  /**
   * The Wireshark dissector that the file names for the payload, in place of IP and transport headers.
   * Write SRTCP with `srtcp`, or Wireshark takes it for malformed RTCP, and decrypted messages with `rtcp`.
   */
  readonly dissector?: string;
}

export interface CaptureRecord extends Transmission {
  /** Into `Capture.interfaces`. */
  readonly interfaceIndex: number;
  readonly comment?: string;
}

export interface Capture {
  readonly interfaces: readonly string[];
  readonly records: readonly CaptureRecord[];
  /** Lines in the NSS key log format, as Node's `keylog` event gives them. */
  readonly tlsKeyLog?: readonly string[];
}

export interface WrittenCapture {
  readonly bytes: Buffer;
  /** For each record, the number of the frame that holds its last octet. */
  readonly frames: readonly number[];
}

export interface CapturedPacket extends Transmission {
  readonly kind: 'packet';
  /** Counted from 1, as Wireshark does. For a fragmented datagram, the frame that completed it. */
  readonly frame: number;
  readonly interfaceName?: string;
  /** TCP data that does not continue what came before between these endpoints, in this direction. */
  readonly streamStart?: 'opened' | 'joined' | 'afterGap';
}

/** A part of the capture that could not be read. */
export interface CaptureProblem {
  readonly kind: 'problem';
  readonly frame: number;
  readonly reason: string;
}

export type CaptureEvent = CapturedPacket | CaptureProblem;
