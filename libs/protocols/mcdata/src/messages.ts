// The short data messages of TS 24.282 clause 15 as plain data. Reserved values are kept, for the caller to judge.
import type { ProtectedPayload } from '@mcx/mikey-sakke';

/** TS 24.282 table 15.2.2-1. */
export const MessageType = {
  'sds-signalling': 0x01,
  'data-payload': 0x03,
  'sds-notification': 0x05,
} as const;

/** TS 24.282 table 15.2.3-1. */
export const DispositionRequest = { Delivery: 1, Read: 2, DeliveryAndRead: 3 } as const;

/** TS 24.282 table 15.2.5-1. */
export const NotificationType = {
  Undelivered: 1,
  Delivered: 2,
  Read: 3,
  DeliveredAndRead: 4,
  PreventedBySystem: 5,
} as const;

/** TS 24.282 table 15.2.13-2. */
export const ContentType = {
  Text: 1,
  Binary: 2,
  Hyperlinks: 3,
  FileUrl: 4,
  Location: 5,
  EnhancedStatus: 6,
  LocationAltitude: 8,
  LocationTimestamp: 9,
} as const;

/** The contents of a Payload (15.2.13) or of an Extended application ID (15.2.24). */
export interface Content {
  readonly contentType: number;
  readonly data: Buffer;
}

interface Extensible {
  /** Elements that the message does not define, each whole, from its IEI on (TS 24.379 I.2.2.7). */
  readonly unknownElements?: readonly Buffer[];
}

export interface SdsFields extends Extensible {
  /** Seconds. */
  readonly time: number;
  /** Sixteen octets, as is every message ID. */
  readonly conversationId: Buffer;
  readonly messageId: Buffer;
  readonly applicationId?: number;
  readonly extendedApplicationId?: Content;
  readonly senderId?: string;
}

/** TS 24.282 15.1.2. */
export interface SdsSignalling extends SdsFields {
  readonly type: 'sds-signalling';
  readonly inReplyTo?: Buffer;
  readonly dispositionRequest?: number;
  readonly userLocation?: Buffer;
  readonly applicationMetadata?: string;
}

/** TS 24.282 15.1.5. */
export interface SdsNotification extends SdsFields {
  readonly type: 'sds-notification';
  readonly notificationType: number;
}

/**
 * How element 0x7A is laid out. 'tlv-e' is TS 24.282 table 15.1.4.1-1: identifier, length, protected payload.
 * 'bare' is the approved suite: no length, and the identifier is the protected payload's own message type.
 */
export type SecuredForm = 'bare' | 'tlv-e';

/** The "Security parameters and Payload" element. */
export interface SecuredPayload {
  readonly form: SecuredForm;
  readonly protection: ProtectedPayload;
}

/** TS 24.282 15.1.4. */
export interface DataPayload extends Extensible {
  readonly type: 'data-payload';
  /** As sent; it should count both kinds of payload. */
  readonly numberOfPayloads: number;
  readonly securedPayloads: readonly SecuredPayload[];
  readonly payloads: readonly Content[];
}

export type ClearMessage = SdsSignalling | SdsNotification | DataPayload;

/** A whole message under protection, of which only the header can be read without the key. */
export interface ProtectedMessage {
  readonly type: 'protected';
  readonly protection: ProtectedPayload;
}

export type McdataMessage = ClearMessage | ProtectedMessage;

export const textContent = (text: string): Content => ({
  contentType: ContentType.Text,
  data: Buffer.from(text),
});

export const dataPayload = (...payloads: Content[]): DataPayload => ({
  type: 'data-payload',
  numberOfPayloads: payloads.length,
  securedPayloads: [],
  payloads,
});
