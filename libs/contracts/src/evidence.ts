// What only the holder of a secret can tell about a message. Functions establish it; the suite judges it.
import type { OpenedPart } from '@mcx/bodies';
import type { OpenedMessage, OpenedOneToOnePayload } from '@mcx/mcdata';
import type { Defect } from '@mcx/wire';

export type TokenCheck =
  | { readonly valid: true; readonly userId: string; readonly scopes: readonly string[] }
  | { readonly valid: false; readonly reason: string };

/** The cryptography of a MIKEY-SAKKE message from the UE. */
export interface KeyCheck {
  readonly signatureValid: boolean;
  readonly keyRecovered: boolean;
}

/** A binary part of an MCData MESSAGE, opened with the key that the server expects the UE to have used. */
export type OpenedShortDataPart<Opened> = Opened & {
  /** Absent if the server has no such key; then the failure's cause is `unknown-key`, or one found without a key. */
  readonly expectedKeyId?: number;
};

/** Each member is there if the MESSAGE has that part. */
export interface ShortDataEvidence {
  /** Under the CSK. */
  readonly signalling?: OpenedShortDataPart<OpenedMessage>;
  /** The payload part if `request-type` is `group-sds`: under the GMK of the group that the request names. */
  readonly groupPayload?: OpenedShortDataPart<OpenedMessage>;
  /** The payload part otherwise: under the PCK of this message, or else the last one that the UE sent. */
  readonly oneToOnePayload?: OpenedShortDataPart<OpenedOneToOnePayload>;
  /** The IDs of the last SDS sent to the UE, which its notification must repeat. */
  readonly lastSent?: { readonly conversationId: Buffer; readonly messageId: Buffer };
}

export interface SipEvidence {
  /** The multipart body could not be split; the offset counts from the start of the body. */
  readonly bodyDefect?: Defect;
  /** On a request that the SIP core refused because its sender is not registered. */
  readonly unregistered?: boolean;
  /** On a REGISTER that answers a challenge. */
  readonly digest?: { readonly expected: string; readonly resynchronised: boolean };
  /** On a message whose info body holds an access token. */
  readonly token?: TokenCheck;
  /** On a message that carries a CSK or a PCK. */
  readonly key?: KeyCheck;
  /** On a REFER: the opened `body` header of each resource-lists entry, in their order. */
  readonly referredBodies?: readonly (readonly OpenedPart[])[];
  /** On an MCData MESSAGE. */
  readonly shortData?: ShortDataEvidence;
}

export interface HttpEvidence {
  /** On a request with a bearer token. */
  readonly token?: TokenCheck;
  /** On a signed KMS request. */
  readonly signature?: { readonly digestValid: boolean; readonly valueValid: boolean };
}
