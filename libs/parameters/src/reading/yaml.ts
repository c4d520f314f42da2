import { type ErrorCode, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import { ConfigError, type Place } from './config-error';
import type { Written } from './written';

/** Aliases of aliases grow without bound. */
const MAX_ALIASES = 100;
/** An alias may name the value that holds it. */
const MAX_DEPTH = 32;
/** Each one costs a search of its line. */
const MAX_ERRORS = 200;

const QUOTE = 'put the value in single quotes';

/** The parser's own messages may quote the file, and so a secret. */
const reasons: Partial<Record<ErrorCode, string>> = {
  BAD_DQ_ESCAPE: 'a backslash in double quotes begins an escape; double it, or use single quotes',
  BAD_INDENT: 'the indentation is wrong, or a bracket is not closed',
  BAD_SCALAR_START: `the value begins with a character that YAML reserves; ${QUOTE}`,
  BLOCK_AS_IMPLICIT_KEY: `a value holds a colon and a space, or the next line is indented too far`,
  MISSING_CHAR: 'a colon, comma, closing quote or closing bracket is missing, or the space after a colon',
  MULTILINE_IMPLICIT_KEY: 'a key needs a colon and a space after it',
  MULTIPLE_DOCS: 'a second document begins here; the file may hold only one',
  RESOURCE_EXHAUSTION: 'the values are nested too deeply',
  TAB_AS_INDENT: 'a line is indented with a tab; YAML needs spaces',
};

/** What cannot be seen in an editor is named first. */
function reasonAt(source: string, offset: number, code: ErrorCode): string {
  const [line = '', next = ''] = source.slice(source.lastIndexOf('\n', offset) + 1).split('\n', 2);
  if (line.includes('\u00a0')) return 'the line has a no-break space; replace it with a plain one';
  const cause = [line, next].some((each) => each.startsWith('\t')) ? 'TAB_AS_INDENT' : code;
  return reasons[cause] ?? 'this is not valid YAML or JSON; check the quotes, brackets and indentation';
}

/** Reads YAML, and JSON as the part of YAML that it is. */
export function parseYaml(source: string, file: string): Written {
  const lineCounter = new LineCounter();
  const document = parseDocument(source, {
    lineCounter,
    schema: 'failsafe',
    uniqueKeys: false,
    prettyErrors: false,
  });
  const placeAt = (offset: number): Place => ({ file, line: lineCounter.linePos(offset).line });
  if (document.errors.length > 0) {
    throw new ConfigError(
      document.errors.slice(0, MAX_ERRORS).map(({ pos, code }) => ({
        at: placeAt(pos[0]),
        reason: reasonAt(source, pos[0], code),
      })),
    );
  }

  let aliases = 0;
  function convert(node: unknown, outer: Place, depth = 0): Written {
    const at = isNode(node) && node.range ? placeAt(node.range[0]) : outer;
    if (depth > MAX_DEPTH) throw new ConfigError([{ at, reason: `is nested more than ${MAX_DEPTH} deep` }]);
    if (isAlias(node)) {
      if (++aliases > MAX_ALIASES)
        throw new ConfigError([{ at, reason: `has more than ${MAX_ALIASES} aliases` }]);
      const target = node.resolve(document);
      return target
        ? convert(target, at, depth)
        : { kind: 'unreadable', at, reason: `* begins an alias in YAML; ${QUOTE}` };
    }
    if (isSeq(node))
      return { kind: 'list', at, items: node.items.map((item) => convert(item, at, depth + 1)) };
    if (isMap(node)) {
      const entries = node.items.map(({ key, value }) => {
        const name = convert(key, at, depth + 1);
        return {
          key: name.kind === 'text' ? name.text : '',
          at: name.at,
          value: convert(value, name.at, depth + 1),
        };
      });
      return { kind: 'mapping', at, entries };
    }
    if (!isScalar(node)) return { kind: 'nothing', at };
    if (node.tag?.startsWith('!'))
      return { kind: 'unreadable', at, reason: `! begins a tag in YAML; ${QUOTE}` };
    const text = String(node.value);
    if (node.type !== 'PLAIN') return { kind: 'text', at, text };
    return /^(|~|null)$/i.test(text) ? { kind: 'nothing', at } : { kind: 'text', at, text: text.trim() };
  }
  return convert(document.contents, { file });
}
