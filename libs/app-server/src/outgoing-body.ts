import {
  type ClearPart,
  type OpenedPart,
  openParts,
  type ProtectOptions,
  protectParts,
  type XmlKeys,
} from '@mcx/bodies';
import { buildHeaders, buildMultipart } from '@mcx/sip';
import { serializeXml } from '@mcx/xml-security';

const BOUNDARY = 'MCX-MIME-Boundary--';

export interface OutgoingBody {
  readonly contentType: string;
  readonly bytes: Buffer;
  /** As the sender reads it, for the report. */
  readonly parts: readonly OpenedPart[];
}

/** A body of one part, as it is. */
export function plainBody(contentType: string, bytes: Buffer): OutgoingBody {
  const part = { headers: buildHeaders([['Content-Type', contentType]]), body: bytes };
  return { contentType, bytes, parts: openParts([part]) };
}

/** A multipart body with its XML encrypted and signed. The parts keep their order. */
export function protectedBody(
  clearParts: ClearPart[],
  keys: XmlKeys,
  options?: ProtectOptions,
): OutgoingBody {
  const parts = protectParts(clearParts, keys, options);
  const { contentType, body } = buildMultipart(parts, BOUNDARY);
  return { contentType, bytes: body, parts: openParts(parts, keys) };
}

/** For a UE without XML protection. One part stands alone. */
export function unprotectedBody(clearParts: ClearPart[]): OutgoingBody {
  const bytesOf = (part: ClearPart): Buffer => ('xml' in part ? serializeXml(part.xml) : part.bytes);
  const [first, second] = clearParts;
  if (first && !second) return plainBody(first.type, bytesOf(first));
  const parts = clearParts.map((part) => ({
    headers: buildHeaders([['Content-Type', part.type]]),
    body: bytesOf(part),
  }));
  const { contentType, body } = buildMultipart(parts, BOUNDARY);
  return { contentType, bytes: body, parts: openParts(parts) };
}
