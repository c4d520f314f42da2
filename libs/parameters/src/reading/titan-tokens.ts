export interface Token {
  readonly kind: 'section' | 'string' | 'word' | 'sign' | 'unclosed';
  readonly text: string;
  readonly line: number;
}

const TOKEN = new RegExp(
  [
    String.raw`\s+|(?:#|//)[^\n]*|/\*[^]*?\*/`,
    String.raw`(?<section>\[ ?[A-Za-z][A-Za-z_ ]{2,40}\])`,
    String.raw`(?<string>"(?:[^"\\]|\\[^]|"")*")`,
    String.raw`(?<unclosed>(?:/\*|")[^]*)`,
    // A literal such as 'AB'O; a number; a name, perhaps with a module in front.
    String.raw`(?<word>'[^'\n]*'[A-Za-z]|[+-]?\d[\w.,]*(?:(?<=[eE])[+-]\d+)?|(?:\*\.)?[A-Za-z_][\w.]*(?:\[\d+\][\w.]*)*)`,
    String.raw`(?<sign>[:&]=|[^])`,
  ].join('|'),
  'g',
);

/** The tokens of a Titan configuration file, without its comments. */
export function tokensOf(source: string): Token[] {
  const tokens: Token[] = [];
  let line = 1;
  for (const { 0: text, groups = {} } of source.matchAll(TOKEN)) {
    const kind = Object.keys(groups).find((name) => groups[name] !== undefined) as Token['kind'] | undefined;
    if (kind) tokens.push({ kind, text, line });
    line += text.split('\n').length - 1;
  }
  return tokens;
}
