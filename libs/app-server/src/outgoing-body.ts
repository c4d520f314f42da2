import { type ClearPart, type OpenedPart, openParts, protectParts, type XmlKeys } from '@mcx/bodies';
import { buildHeaders, buildMultipart } from '@mcx/sip';

const BOUNDARY = 'MCX-MIME-Boundary--';

export interface OutgoingBody {
  readonly contentType: string;
  readonly bytes: Buffer;
  /** As the sender reads it, for the report. */
  readonly parts: readonly OpenedPart[];
}

/** A body of one part that is not XML. */
export function plainBody(contentType: string, bytes: Buffer): OutgoingBody {
  const part = { headers: buildHeaders([['Content-Type', contentType]]), body: bytes };
  return { contentType, bytes, parts: openParts([part]) };
}

/** A multipart body with its XML encrypted and signed. The parts keep their order. */
export function protectedBody(clearParts: ClearPart[], keys: XmlKeys): OutgoingBody {
  const parts = protectParts(clearParts, keys);
  const { contentType, body } = buildMultipart(parts, BOUNDARY);
  return { contentType, bytes: body, parts: openParts(parts, keys) };
}
