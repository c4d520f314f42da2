// The small changes of which faults and variations are made.
import { type ClearPart, MediaType, type Sdp, type SdpLine } from '@mcx/bodies';
import type { MediaControlFields, MediaControlType } from '@mcx/media-control';
import { cseqOf, headerLines, removeHeader, setHeader, type SipMessage, toTagOf } from '@mcx/sip';
import type { CheckName } from '@mcx/upper-tester';
import type { XmlElement } from '@mcx/xml-security';
import type { HttpRequest } from '../startup/http-client';
import type { Hooks, KeyUse, Occasion } from './behaviour';

type SipEdit = (message: SipMessage) => SipMessage | undefined;
export type XmlEdit = (root: XmlElement) => XmlElement;

/** A method, `re-INVITE`, or a status and the method that it answers, such as `200 INVITE`. */
export function labelOf(message: SipMessage): string {
  if (message.kind === 'response') return `${message.status} ${cseqOf(message).method}`;
  return message.method === 'INVITE' && toTagOf(message) !== undefined ? 're-INVITE' : message.method;
}

export const inSip = (label: string, edit: SipEdit): Hooks => ({
  sip: (message) => (labelOf(message) === label ? edit(message) : message),
});

export const dropped: SipEdit = () => undefined;

export const without =
  (name: string): SipEdit =>
  (message) =>
    removeHeader(message, name);

export const editHeader = (message: SipMessage, name: string, edit: (value: string) => string): SipMessage =>
  setHeader(message, name, headerLines(message, name).map(edit));

export const replacing =
  (name: string, pattern: string | RegExp, replacement: string): SipEdit =>
  (message) =>
    editHeader(message, name, (value) => value.replace(pattern, replacement));

/** Latin-1 leaves every other octet as it is. */
export const editText = (bytes: Buffer, edit: (text: string) => string): Buffer =>
  Buffer.from(edit(bytes.toString('latin1')), 'latin1');

export const inHttp = (url: RegExp, edit: (request: HttpRequest) => Partial<HttpRequest>): Hooks => ({
  http: (request) => (url.test(request.url) ? { ...request, ...edit(request) } : request),
});

export const lastBitFlipped = (bytes: Buffer): Buffer =>
  Buffer.concat([bytes.subarray(0, -1), Buffer.of((bytes.at(-1) ?? 0) ^ 1)]);

export const wrongKey = (use: KeyUse): Hooks => ({
  key: (key, actualUse) => (actualUse === use ? lastBitFlipped(key) : key),
});

export const withoutPart = (occasion: Occasion, type: string): Hooks => ({
  clearParts: (parts, actual) => parts.filter((part) => actual !== occasion || part.type !== type),
});

export const inPart = (occasion: Occasion, type: string, edit: (part: ClearPart) => ClearPart): Hooks => ({
  clearParts: (parts, actual) =>
    parts.map((part) => (actual === occasion && part.type === type ? edit(part) : part)),
});

export const inXml = (occasion: Occasion, type: string, edit: XmlEdit): Hooks =>
  inPart(occasion, type, (part) => ('xml' in part ? { ...part, xml: edit(part.xml) } : part));

export const inInfo = (occasion: Occasion, edit: XmlEdit): Hooks =>
  inXml(occasion, MediaType.mcpttInfo, edit);

/** Changes, or with undefined removes, every element of this name below the root. */
export const eachElement =
  (name: string, edit: (element: XmlElement) => XmlElement | undefined): XmlEdit =>
  (root) => ({
    ...root,
    children: root.children.flatMap((item) =>
      item.name === name ? (edit(item) ?? []) : eachElement(name, edit)(item),
    ),
  });

export const withoutElement = (name: string): XmlEdit => eachElement(name, () => undefined);

/** The value may sit in a child such as `mcpttString`. */
export function editValue(name: string, edit: (text: string) => string): XmlEdit {
  const visit: XmlEdit = (element) =>
    element.children.length > 0
      ? { ...element, children: element.children.map(visit) }
      : { ...element, text: edit(element.text) };
  return eachElement(name, visit);
}

/** `edit` sees each line as it is written, and may return undefined to remove it. */
export function editSdpLines(sdp: Sdp, edit: (line: string) => string | undefined): Sdp {
  const edited = (lines: SdpLine[]) =>
    lines.flatMap(({ type, value }) => {
      const text = edit(`${type}=${value}`);
      return text === undefined ? [] : { type, value: text.slice(2) };
    });
  return {
    session: edited(sdp.session),
    media: sdp.media.map((media) => ({ ...media, lines: edited(media.lines) })),
  };
}

export const inSdp = (role: 'offer' | 'answer', edit: (line: string) => string | undefined): Hooks => ({
  sdp: (sdp, actual) => (actual === role ? editSdpLines(sdp, edit) : sdp),
});

export const withoutSdpLine = (role: 'offer' | 'answer', start: string): Hooks =>
  inSdp(role, (line) => (line.startsWith(start) ? undefined : line));

export const inFloor = (
  types: MediaControlType[],
  edit: (fields: MediaControlFields) => MediaControlFields,
): Hooks => ({
  floor: (message) =>
    types.includes(message.type)
      ? { ...message, fields: { ...message.fields, ...edit(message.fields) } }
      : message,
});

export const withoutFloorMessage = (type: MediaControlType): Hooks => ({
  floor: (message) => (message.type === type ? undefined : message),
});

export const hidden = (check: CheckName): Hooks => ({
  indication: (visible, indication) => visible && indication.check !== check,
});
