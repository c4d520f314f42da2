import { readXmlPart } from '@mcx/app-server';
import { MediaType, type OpenedPart, openParts, readResourceLists, type XmlKeys } from '@mcx/bodies';
import { bodyParts, header, parseSipUri } from '@mcx/sip';
import { tryDecode } from '@mcx/wire';

/** The opened `body` header of each URI that a REFER lists. One that cannot be read has no parts. */
export function referredBodies(parts: readonly OpenedPart[], keys: XmlKeys | undefined): OpenedPart[][] {
  const uris = readXmlPart(parts, MediaType.resourceLists, readResourceLists)?.uris ?? [];
  return uris.map((text) => {
    const nested = tryDecode(() => {
      const uri = parseSipUri(text);
      return bodyParts({ headers: uri.headers, body: Buffer.from(header(uri, 'body') ?? '') });
    });
    return openParts(nested.value ?? [], keys);
  });
}
