import { bodyParts, header, parseSipUri } from '@mcx/sip';
import { tryDecode } from '@mcx/wire';
import type { XmlKeys } from './keys';
import { type OpenedPart, openParts } from './open';

/** The opened `body` header of a SIP URI. One that cannot be read has no parts. */
export function openUriBody(text: string, keys?: XmlKeys): OpenedPart[] {
  const nested = tryDecode(() => {
    const uri = parseSipUri(text);
    return bodyParts({ headers: uri.headers, body: Buffer.from(header(uri, 'body') ?? '') });
  });
  return openParts(nested.value ?? [], keys);
}
