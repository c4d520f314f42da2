// What only the holder of a secret can tell about a message. Functions establish it; the suite judges it.
import type { OpenedPart } from '@mcx/bodies';
import type { Defect } from '@mcx/wire';

export type TokenCheck =
  | { readonly valid: true; readonly userId: string; readonly scopes: readonly string[] }
  | { readonly valid: false; readonly reason: string };

/** The cryptography of a MIKEY-SAKKE message from the UE. */
export interface KeyCheck {
  readonly signatureValid: boolean;
  readonly keyRecovered: boolean;
}

export interface SipEvidence {
  /** The multipart body could not be split; the offset counts from the start of the body. */
  readonly bodyDefect?: Defect;
  /** On a REGISTER that answers a challenge. */
  readonly digest?: { readonly expected: string; readonly resynchronised: boolean };
  /** On a message whose info body holds an access token. */
  readonly token?: TokenCheck;
  /** On a message that carries a CSK or a PCK. */
  readonly key?: KeyCheck;
  /** On a REFER: the opened `body` header of each resource-lists entry, in their order. */
  readonly referredBodies?: readonly (readonly OpenedPart[])[];
}

export interface HttpEvidence {
  /** On a request with a bearer token. */
  readonly token?: TokenCheck;
  /** On a signed KMS request. */
  readonly signature?: { readonly digestValid: boolean; readonly valueValid: boolean };
}
