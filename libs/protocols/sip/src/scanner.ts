import { DecodeError } from '@mcx/wire';

const GRAMMAR = 'RFC 3261 25.1';
const TOKEN = /[\w.!%*+`'~-]+/y;

const isSpace = (character: string | undefined): boolean => character === ' ' || character === '\t';

export const isToken = (text: string): boolean => new Scanner(text).take(TOKEN) === text && text !== '';

/** Unlike String.trim, this leaves the Unicode spaces, which are content in SIP. */
export function trimSpace(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isSpace(text[start])) start++;
  while (end > start && isSpace(text[end - 1])) end--;
  return text.slice(start, end);
}

export const quote = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;

/** Received text as an error message shows it: escaped and cut short. */
export const excerpt = (text: string): string =>
  JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);

/** A cursor over one line of SIP text. Patterns must be sticky. Errors count octets, not characters. */
export class Scanner {
  position = 0;

  constructor(
    private readonly text: string,
    private readonly clause = GRAMMAR,
  ) {}

  get next(): string | undefined {
    return this.text[this.position];
  }

  /** Consumes what the sticky pattern matches here, which may be nothing. */
  take(pattern: RegExp): string {
    const start = (pattern.lastIndex = this.position);
    if (pattern.test(this.text)) this.position = pattern.lastIndex;
    return this.text.slice(start, this.position);
  }

  require(pattern: RegExp, what: string): string {
    const match = this.take(pattern);
    if (match === '') throw this.expected(what);
    return match;
  }

  token(what: string): string {
    return this.require(TOKEN, what);
  }

  skipSpace(): void {
    while (isSpace(this.next)) this.position++;
  }

  accept(character: string): boolean {
    if (this.next !== character) return false;
    this.position++;
    return true;
  }

  /** Consumes a separator with the white space around it, or nothing. */
  separator(character: string): boolean {
    const start = this.position;
    this.skipSpace();
    const found = this.accept(character);
    if (found) this.skipSpace();
    else this.position = start;
    return found;
  }

  /** The content of the quoted string that begins here, with its escapes undone. */
  quotedString(): string {
    const start = this.position;
    this.require(/"/y, 'a quoted string');
    let content = '';
    for (;;) {
      content += this.take(/[^"\\]+/y);
      if (this.accept('"')) return content;
      const pair = this.take(/\\./sy);
      if (pair === '') throw this.error('quoted string is not closed', start);
      content += pair.slice(1);
    }
  }

  integer(what: string, maximum: number): number {
    const start = this.position;
    const value = Number(this.require(/\d+/y, what));
    if (value > maximum) throw this.error(`${what} exceeds ${maximum}`, start);
    return value;
  }

  end(what: string): void {
    this.skipSpace();
    if (this.next !== undefined) throw this.expected(`the end of ${what}`);
  }

  expected(what: string): DecodeError {
    const found = this.next === undefined ? 'nothing' : excerpt(this.text.slice(this.position));
    return this.error(`expected ${what} but found ${found}`);
  }

  error(reason: string, position = this.position): DecodeError {
    return new DecodeError(reason, Buffer.byteLength(this.text.slice(0, position)), this.clause);
  }
}
