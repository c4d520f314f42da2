// A MIKEY message as plain data (RFC 3830 6, RFC 6043 6, RFC 6509 4).

export const MIKEY_VERSION = 1;
export const SAKKE_DATA_TYPE = 26;
export const PRF_HMAC_SHA_256 = 1;
export const SRTP_PROTOCOL = 0;
export const TIMESTAMP_NTP_UTC = 0;
export const ID_TYPE_URI = 1;
export const SAKKE_PARAMETER_SET = 1;
/** TS 33.180 E.1.2. */
export const ID_SCHEME_HASHED_UID = 2;
export const SIGNATURE_ECCSI = 2;

export const MapType = { SrtpId: 0, Empty: 1, GenericId: 2 } as const;

/** The last two hide an identity behind its UID (TS 33.180 E.7). */
export const IdRole = {
  Initiator: 1,
  Responder: 2,
  InitiatorKms: 6,
  ResponderKms: 7,
  InitiatorUid: 8,
  ResponderUid: 9,
} as const;

/** TS 33.180 E.5 and E.6.1. */
export const ExtensionType = { SakkeToSelf: 6, KeyParameters: 7 } as const;

export interface SrtpIdSession {
  readonly policyNo: number;
  readonly ssrc: number;
  readonly roc: number;
}

export interface GenericIdSession {
  readonly csId: number;
  readonly protocol: number;
  readonly s: boolean;
  readonly policyNos: readonly number[];
  readonly sessionData: Buffer;
  readonly spi: Buffer;
}

export type CsIdMap =
  | { readonly mapType: typeof MapType.Empty; readonly sessions?: undefined }
  | { readonly mapType: typeof MapType.SrtpId; readonly sessions: readonly SrtpIdSession[] }
  | { readonly mapType: typeof MapType.GenericId; readonly sessions: readonly GenericIdSession[] };

export type MikeyHeader = CsIdMap & {
  readonly version: number;
  readonly dataType: number;
  readonly v: boolean;
  readonly prf: number;
  readonly csbId: number;
  readonly csCount: number;
};

export interface PolicyParameter {
  readonly type: number;
  readonly value: Buffer;
}

interface PayloadFields {
  /** `value` is NTP seconds or a counter; only the 64-bit types have a fraction. */
  T: { timestampType: number; value: number; fraction?: number };
  RAND: { rand: Buffer };
  ID: { idType: number; data: Buffer };
  CERT: { certType: number; data: Buffer };
  IDR: { role: number; idType: number; data: Buffer };
  SP: { policyNo: number; protocol: number; parameters: readonly PolicyParameter[] };
  SAKKE: { parameterSet: number; idScheme: number; data: Buffer };
  EXT: { extensionType: number; data: Buffer };
  /** `lengthField` is as sent and need not be the signature's length. */
  SIGN: { signatureType: number; lengthField: number; signature: Buffer };
}

export type PayloadKind = keyof PayloadFields;

export type MikeyPayload<Kind extends PayloadKind = PayloadKind> = {
  [K in Kind]: { readonly kind: K } & Readonly<PayloadFields[K]>;
}[Kind];

export interface MikeyMessage {
  readonly header: MikeyHeader;
  readonly payloads: readonly MikeyPayload[];
}

export function payloadsOf<Kind extends PayloadKind>(
  message: MikeyMessage,
  kind: Kind,
): Extract<MikeyPayload, { kind: Kind }>[] {
  return message.payloads.filter(
    (payload): payload is Extract<MikeyPayload, { kind: Kind }> => payload.kind === kind,
  );
}

export const identityOf = (message: MikeyMessage, role: number): MikeyPayload<'IDR'> | undefined =>
  payloadsOf(message, 'IDR').find((payload) => payload.role === role);

export const extensionOf = (message: MikeyMessage, type: number): Buffer | undefined =>
  payloadsOf(message, 'EXT').find(({ extensionType }) => extensionType === type)?.data;
