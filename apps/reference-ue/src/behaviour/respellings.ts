import { MediaType, protectParts, type Sdp } from '@mcx/bodies';
import {
  canonicalName,
  formatNameAddr,
  hasParam,
  mediaType,
  parseNameAddr,
  quotedParam,
  setHeader,
  type SipMessage,
} from '@mcx/sip';
import { parseXml } from '@mcx/xml-security';
import type { Hooks } from './behaviour';
import { eachElement } from './edits';

/** The lines of one header keep their order (RFC 3261 7.3.1). */
export function shuffleHeaders(message: SipMessage): SipMessage {
  const backwards = (name: string) => [...canonicalName(name)].reverse().join('');
  const oddCase = (name: string) =>
    name.toUpperCase().replace(/(.)(.)/g, (_, a: string, b: string) => a.toLowerCase() + b);
  const headers = setHeader(message, 'Content-Length', message.body.length)
    .headers.toSorted((a, b) => backwards(a.name).localeCompare(backwards(b.name)))
    .map(({ name, value }) => ({ name: oddCase(name), value }));
  return { ...message, headers };
}

export function bareContact(value: string): string {
  const contact = parseNameAddr(value);
  const instance = quotedParam('+sip.instance', '<urn:uuid:00000000-0000-4000-8000-000000000001>');
  const params = hasParam(contact, instance.name) ? contact.params : [...contact.params, instance];
  return formatNameAddr({ ...contact, params, bracketed: false });
}

/** The second binding differs in its user part. */
export function twoContacts(value: string): string {
  const contact = parseNameAddr(value);
  const uri = contact.uri.replace(/^sip:([^@]*@)?/, 'sip:second@');
  const params = contact.params.filter(({ name }) => name !== '+sip.instance');
  return `${value}, ${formatNameAddr({ ...contact, uri, params })}`;
}

export function keyAtSessionLevel(sdp: Sdp): Sdp {
  const keys = sdp.media.flatMap(({ lines }) => lines).filter(({ value }) => value.startsWith('key-mgmt:'));
  const media = sdp.media.map((section) => ({
    ...section,
    lines: section.lines.filter((line) => !keys.includes(line)),
  }));
  return { session: [...sdp.session, ...keys], media };
}

/** Writes out the groups that `::` stands for. */
export const expandIpv6 = (text: string): string =>
  text.replace(/([\da-f:]*)::([\da-f:]*)/i, (_, head: string, tail: string) => {
    const [before = [], after = []] = [head, tail].map((part) => part.split(':').filter(Boolean));
    return [...before, ...Array<string>(8 - before.length - after.length).fill('0'), ...after].join(':');
  });

/** The XML changes after it is encrypted, so it is signed again. */
export const minimalEncryptedData: Hooks['protectedParts'] = (parts, { keys, options }) => {
  const strip = eachElement('EncryptedData', (element) => ({
    ...element,
    attributes: [],
    children: element.children.filter(({ name }) => name === 'CipherData'),
  }));
  const stripped = parts.flatMap((part) => {
    const type = mediaType(part) ?? '';
    if (type === MediaType.signatures) return [];
    return type.endsWith('+xml') ? { type, xml: strip(parseXml(part.body)) } : { type, bytes: part.body };
  });
  return protectParts(stripped, keys, { ...options, encrypt: false });
};
