import { isUtf8 } from 'node:buffer';
import { printable } from '@mcx/report';
import type { XmlElement } from '@mcx/xml-security';

/** Numbers that the specifications write in hex. */
const HEX_KEYS = /ssrc|csbId|dppkId|floorIndicator|messageType|payloadIei/i;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Buffer.isBuffer(value);

const hasTexts = (value: Record<string, unknown>, ...keys: string[]): boolean =>
  Object.keys(value).length === keys.length && keys.every((key) => typeof value[key] === 'string');

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

/** The same data with every Buffer as hex. */
export function withHex(value: unknown): unknown {
  if (Buffer.isBuffer(value)) return value.toString('hex');
  if (Array.isArray(value)) return value.map(withHex);
  if (!isObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, withHex(inner)]));
}

function scalarText(key: string, value: unknown): string {
  if (typeof value === 'number' && HEX_KEYS.test(key)) return `${value} (0x${value.toString(16)})`;
  if (!Buffer.isBuffer(value)) return String(value);
  const isText = value.length > 3 && isUtf8(value) && !/[^\P{Cc}\t\r\n]/u.test(value.toString());
  return value.toString('hex') + (isText ? ` ${JSON.stringify(value.toString())}` : '');
}

function xmlLines({ name, namespace, attributes, children, text }: XmlElement, outer = ''): string[] {
  const all = namespace === outer ? attributes : [{ name: 'xmlns', value: namespace }, ...attributes];
  const tag = [name, ...all.map((attribute) => `${attribute.name}="${attribute.value}"`)].join(' ');
  return [
    `<${tag}> ${text.trim()}`.trimEnd(),
    ...indented(children.flatMap((child) => xmlLines(child, namespace))),
  ];
}

/** Headers and SDP lines are shown as they are written. */
function itemLines(key: string, item: unknown): string[] {
  if (!isObject(item)) return [`- ${scalarText(key, item)}`];
  if (hasTexts(item, 'name', 'value')) return [`${item.name}: ${item.value}`];
  if (hasTexts(item, 'type', 'value')) return [`${item.type}=${item.value}`];
  return objectLines(item).map((line, index) => `${index === 0 ? '-' : ' '} ${line}`);
}

function innerLines(key: string, value: object): string[] {
  if (key === 'xml') return xmlLines(value as XmlElement);
  return Array.isArray(value) ? value.flatMap((item) => itemLines(key, item)) : objectLines(value);
}

function objectLines(object: object): string[] {
  return Object.entries(object).flatMap(([key, value]: [string, unknown]) => {
    if (value === undefined) return [];
    if (!isObject(value)) return [`${key}: ${scalarText(key, value)}`];
    const inner = innerLines(key, value);
    return inner.length === 0 ? [] : [`${key}:`, ...indented(inner)];
  });
}

/** Decoded data as an indented tree, safe for a terminal. Empty lists are left out. */
export const treeLines = (value: object): string[] =>
  objectLines(value).map((line) => printable(line, Infinity));
