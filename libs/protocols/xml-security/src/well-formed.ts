import type { Source } from './source';
import { XML_NAMESPACE } from './tree';

/** Far beyond any MC document, and shallow enough for the tree to be serialised recursively. */
export const MAX_DEPTH = 32;
const MAX_ATTRIBUTES = 100;
/** Keeps canonicalisation and decryption linear: they copy the declarations in scope for each node. */
const MAX_DECLARATIONS = 64;
/** Each node repeats its namespace, and its path the names above it. */
const MAX_NAME_LENGTH = 256;
/** Elements and attributes. A node takes a hundred times the memory of its shortest spelling. */
const MAX_NODES = 10_000;

export const ILLEGAL_CHARACTER = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;

const SPACE = '[ \\t\\r\\n]';
const NAME = `[^ \\t\\r\\n\\x80<>/=&"'!?]+`;
const ATTRIBUTE = `${SPACE}+(${NAME})${SPACE}*=${SPACE}*("[^<"]*"|'[^<']*')`;
const TOKEN = new RegExp(
  [
    '(?<text>[^<]+)',
    `<(?<start>${NAME})(?<attributes>(?:${ATTRIBUTE})*)${SPACE}*(?<empty>/)?>`,
    `</(?<end>${NAME})${SPACE}*>`,
    '(?<cdata><!\\[CDATA\\[.*?\\]\\]>)',
    '<!--.*?-->',
    '<\\?.*?\\?>',
  ].join('|'),
  'sy',
);
const ATTRIBUTES = new RegExp(ATTRIBUTE, 'gy');
const REFERENCE = /&(?:(?:amp|lt|gt|quot|apos);|#(x[0-9a-fA-F]+|[0-9]+);|(?<stray>))/g;

/**
 * Refuses what xmldom would let through or locate poorly: a DOCTYPE, stray "&", illegal characters, sloppy
 * or unbalanced tags, illegal declarations and excess of any kind. Names, comments and prefixes are left to xmldom.
 */
export function checkWellFormed({ text, errorAt }: Source, maxDepth: number): void {
  const illegal = text.search(ILLEGAL_CHARACTER);
  if (illegal >= 0) throw errorAt(illegal, 'a character that XML does not allow', 'XML 1.0 2.2');

  const open: { name: string; declarations: number }[] = [];
  let nodes = 0;
  for (let at = 0; at < text.length; at = TOKEN.lastIndex) {
    TOKEN.lastIndex = at;
    const token = TOKEN.exec(text);
    if (!token) {
      throw text.startsWith('<!DOCTYPE', at)
        ? errorAt(at, 'a DOCTYPE is not accepted', 'XML 1.0 2.8')
        : errorAt(at, 'malformed or unfinished markup', 'XML 1.0 3.1');
    }
    const { text: characters, start, attributes = '', empty, end, cdata } = token.groups ?? {};
    if (open.length === 0 && (cdata || /[^ \t\r\n]/.test(characters ?? ''))) {
      throw errorAt(at, 'text outside the root element', 'XML 1.0 2.1');
    }
    if (characters?.includes(']]>')) {
      throw errorAt(at + characters.indexOf(']]>'), '"]]>" in text', 'XML 1.0 2.4');
    }
    const bad = (characters || start) && token[0].includes('&') ? badReference(token[0]) : undefined;
    if (bad !== undefined) throw errorAt(at + bad, '"&" begins no valid reference', 'XML 1.0 4.1');
    if (end && open.pop()?.name !== end) throw errorAt(at, `</${end}> matches no start tag`, 'XML 1.0 3');
    if (!start) continue;

    const items = [...attributes.matchAll(ATTRIBUTES)];
    const flaw = attributeFlaw(items);
    if (flaw) throw errorAt(at, flaw, 'Namespaces in XML 1.0 3');
    const namespaces = items.filter(([, name = '']) => /^xmlns(:|$)/.test(name));
    const declarations = (open.at(-1)?.declarations ?? 0) + namespaces.length;
    const names = [start, ...namespaces.map(([, , quoted = '']) => quoted.slice(1, -1))];
    nodes += 1 + items.length;
    const excess =
      (open.length >= maxDepth && `elements nested more than ${MAX_DEPTH} deep`) ||
      (nodes > MAX_NODES && `more than ${MAX_NODES} elements and attributes`) ||
      (declarations > MAX_DECLARATIONS && `more than ${MAX_DECLARATIONS} namespace declarations in scope`) ||
      (names.some(({ length }) => length > MAX_NAME_LENGTH) &&
        `a name or namespace longer than ${MAX_NAME_LENGTH} characters`);
    if (excess) throw errorAt(at, excess, 'XML 1.0 3');
    if (!empty) open.push({ name: start, declarations });
  }
  if (open.length > 0) throw errorAt(text.length, `<${open.at(-1)?.name}> is not closed`, 'XML 1.0 3');
}

function attributeFlaw(attributes: readonly RegExpExecArray[]): string | undefined {
  if (attributes.length > MAX_ATTRIBUTES) return `more than ${MAX_ATTRIBUTES} attributes`;
  const illegal = attributes.find(([, name = '', quoted = '']) => {
    const namespace = quoted.slice(1, -1);
    if (!name.startsWith('xmlns:')) return false;
    return (
      name === 'xmlns:xmlns' || namespace === '' || (name === 'xmlns:xml') !== (namespace === XML_NAMESPACE)
    );
  });
  return illegal && `illegal declaration ${illegal[0].trim()}`;
}

function badReference(text: string): number | undefined {
  for (const { 1: digits, groups, index } of text.matchAll(REFERENCE)) {
    if (groups?.stray !== undefined) return index;
    if (digits === undefined) continue;
    const code = Number(`0${digits}`);
    if (code > 0x10ffff || ILLEGAL_CHARACTER.test(String.fromCodePoint(code))) return index;
  }
  return undefined;
}
