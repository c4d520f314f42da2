import { ConfigError, type Place, type Problem } from './config-error';
import { type Token, tokensOf } from './titan-tokens';
import { type Entry, type ParameterList, textOrNothing, type Written } from './written';

const SECTION = /^\[ ?MODULE[_ ]PARAMETERS ?\]$/i;
const ESCAPES: Record<string, string> = { '"': '"', "'": "'", '?': '?', '\\': '\\', n: '\n', t: '\t' };

/** Reads the `[MODULE_PARAMETERS]` of a configuration file for Eclipse Titan. */
export function parseTitan(source: string, file: string): ParameterList {
  const entries: Entry[] = [];
  const problems: Problem[] = [];
  for (const [name, operator, ...value] of statementsOf(parameterTokens(source, file))) {
    const at = { file, line: name?.line };
    const assigns = operator?.text === ':=' || operator?.text === '&=';
    const reason = 'expected name := value';
    if (name?.kind !== 'word' || !assigns) problems.push({ at, reason });
    else
      entries.push({
        key: bareName(name.text),
        at,
        value: operator.text === ':=' ? valueOf(value, at) : notPlain(at),
      });
  }
  return { entries, problems };
}

function parameterTokens(source: string, file: string): Token[] {
  const tokens = tokensOf(source);
  const last = tokens.at(-1);
  if (last?.kind === 'unclosed') {
    // A missing quote pairs every later one wrongly; the first string that runs over a line is the cause.
    const { line } = (last.text.startsWith('"') && tokens.find(({ text }) => text.includes('\n'))) || last;
    throw new ConfigError([{ at: { file, line }, reason: 'a string or a comment is not closed' }]);
  }
  if (!tokens.some(({ text }) => SECTION.test(text))) {
    throw new ConfigError([{ at: { file }, reason: 'has no [MODULE_PARAMETERS] section' }]);
  }
  let inside = false;
  const wanted = tokens.filter(({ kind, text }) => {
    if (kind === 'section') inside = SECTION.test(text);
    return inside && kind !== 'section';
  });
  checkBrackets(wanted, file);
  return wanted;
}

const nesting = ({ text }: Token): number =>
  Number(text === '{' || text === '(') - Number(text === '}' || text === ')');

/** An open bracket in another suite's parameter would hide all that follows it. */
function checkBrackets(tokens: readonly Token[], file: string): void {
  const open: Token[] = [];
  const stray = tokens.find((token) =>
    nesting(token) > 0 ? !open.push(token) : nesting(token) < 0 && !open.pop(),
  );
  const line = (stray ?? open[0])?.line;
  if (line) throw new ConfigError([{ at: { file, line }, reason: 'a bracket has no partner' }]);
}

/** The semicolon is optional, so a statement also ends where a name follows a complete value. */
function statementsOf(tokens: readonly Token[]): Token[][] {
  const statements: Token[][] = [[]];
  let depth = 0;
  tokens.forEach((token, index) => {
    const previous = tokens[index - 1];
    const afterValue =
      previous && previous.line < token.line && (previous.kind !== 'sign' || nesting(previous) < 0);
    const begins = token.kind === 'word' && (afterValue || tokens[index + 1]?.text === ':=');
    if (depth === 0 && (begins || token.text === ';')) statements.push([]);
    if (token.text !== ';') statements.at(-1)?.push(token);
    depth += nesting(token);
  });
  return statements.filter((statement) => statement.length > 0);
}

/** Without the module in front, or a field or an index behind. */
function bareName(reference: string): string {
  const parts = reference.split(/[.[]/).filter((part) => /^[A-Za-z_]/.test(part));
  return parts.find((part) => /^p[cx]_/i.test(part)) ?? parts.at(-1) ?? reference;
}

const notPlain = (at: Place): Written => ({
  kind: 'unreadable',
  at,
  reason: 'must be one plain value, with text in straight double quotes; macros and expressions are not read',
});

function valueOf(tokens: readonly Token[], at: Place): Written {
  const texts = tokens.map(({ text }) => text);
  if (tokens.length === 1 && tokens[0]?.kind === 'word') {
    return textOrNothing(texts.join('').replace(/^omit$/, ''), at);
  }
  // The approved suite writes its own default keys so.
  if (/^(oct|hex)2bit\('[^']*'[OH]\)$/.test(texts.join(''))) return textOrNothing(texts[2] ?? '', at);

  const joined =
    tokens.length % 2 === 1 && texts.every((text, index) => (text === '&') === (index % 2 === 1));
  const parts = texts.filter((text) => text !== '&');
  if (joined && parts.every((part) => part.startsWith('"'))) return stringOf(parts, at);
  const type = parts[0]?.at(-1);
  if (!joined || !parts.every((part) => part.startsWith("'") && part.endsWith(`'${type}`)))
    return notPlain(at);
  return textOrNothing(`'${parts.map((part) => part.slice(1, -2)).join('')}'${type}`, at);
}

function stringOf(parts: readonly string[], at: Place): Written {
  let known = true;
  const unescape = (part: string): string =>
    part
      .slice(1, -1)
      .replace(/\\([^])|""/g, (_, escaped: string = '"') => ESCAPES[escaped] ?? ((known = false), ''));
  const text = parts.map(unescape).join('');
  return known ? textOrNothing(text, at) : { kind: 'unreadable', at, reason: 'a backslash must be doubled' };
}
