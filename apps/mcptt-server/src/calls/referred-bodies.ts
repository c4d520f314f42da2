import { readXmlPart } from '@mcx/app-server';
import { MediaType, type OpenedPart, openUriBody, readResourceLists, type XmlKeys } from '@mcx/bodies';

/** The opened `body` header of each URI that a REFER lists. One that cannot be read has no parts. */
export function referredBodies(parts: readonly OpenedPart[], keys: XmlKeys | undefined): OpenedPart[][] {
  const uris = readXmlPart(parts, MediaType.resourceLists, readResourceLists)?.uris ?? [];
  return uris.map((text) => openUriBody(text, keys));
}
