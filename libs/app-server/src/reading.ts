// What a server needs from a body. Whatever cannot be read is undefined: to report it is the judge's task.
import type { OpenedPart } from '@mcx/bodies';
import { tryDecode } from '@mcx/wire';
import type { XmlElement } from '@mcx/xml-security';

export const partOf = (parts: readonly OpenedPart[], type: string): OpenedPart | undefined =>
  parts.find((part) => part.type === type);

export function readXmlPart<Model>(
  parts: readonly OpenedPart[],
  type: string,
  read: (root: XmlElement) => Model,
): Model | undefined {
  const root = partOf(parts, type)?.xml?.clear;
  return root && tryDecode(() => read(root)).value;
}
