// SIP as people save it: messages in a row, maybe with lines between them, maybe changed by an editor.
import { START_LINE } from './start-line';
import { type Input, markedEncoding, asUtf8 } from './input';

/** How much is read ahead, which is also the size of the largest message. */
const WINDOW = 2 ** 20;

const CONTENT_LENGTH = /^((?:content-length|l)[ \t]*:[ \t]*)(\d+)/im;
const EMPTY_LINE = /\r\n\r\n|\n\r?\n|\r\r/;

type Warn = (text: string) => void;

const declaredLength = (head: string): number | undefined => {
  const digits = CONTENT_LENGTH.exec(head)?.[2];
  return digits === undefined ? undefined : Number(digits);
};

function bodyStartOf(text: string): number | undefined {
  const match = EMPTY_LINE.exec(text);
  return match ? match.index + match[0].length : undefined;
}

/** The length of the message that `text` begins with, and of all that lies between it and the next. */
function extent(text: string): number {
  const lineEnd = text.search(/[\r\n]|$/);
  const found = text.slice(lineEnd).search(START_LINE);
  const nextStartLine = found < 0 ? text.length : lineEnd + found;
  const bodyStart = bodyStartOf(text.slice(0, nextStartLine));
  if (bodyStart === undefined) return nextStartLine;
  // A body may hold a start line, or end in the middle of a line; so Content-Length counts if it fits.
  const end = bodyStart + (declaredLength(text.slice(0, bodyStart)) ?? 0);
  const [gap = '', line = ''] = /^(\s*)(.*)/.exec(text.slice(end))?.slice(1) ?? [];
  return end <= text.length && (line === '' || START_LINE.test(line)) ? end + gap.length : nextStartLine;
}

/** Which line ends the body had is lost, and with them the meaning of Content-Length. */
function withCrlf(text: string): string {
  const lines = `${text.replace(/\r\n?/g, '\n').trimEnd()}\n`;
  const split = lines.includes('\n\n') ? lines.indexOf('\n\n') + 1 : lines.length;
  const [head = '', body = ''] = [lines.slice(0, split), lines.slice(split + 1)].map((part) =>
    part.replaceAll('\n', '\r\n'),
  );
  const kept = declaredLength(head) === 0 ? '' : body;
  return `${head.replace(CONTENT_LENGTH, (_, name: string) => name + kept.length)}\r\n${kept}`;
}

/** The message as it was on the wire, as far as that can be told. */
function restore(text: string, warn: Warn): string {
  if (/^[^\r\n]*(\n|\r(?!\n))/.test(text)) {
    warn(
      'the lines do not end in CRLF, as SIP must: they are read as if they did, whatever Content-Length says',
    );
    return withCrlf(text);
  }
  const bodyStart = bodyStartOf(text);
  const length = declaredLength(text.slice(0, bodyStart));
  if (bodyStart === undefined) {
    if (length !== 0) return text;
    warn('the empty line that ends a message is missing: it is read as if it were there');
    return `${text.trimEnd()}\r\n\r\n`;
  }
  if (length === undefined) return text;
  const end = bodyStart + length;
  if (text.slice(end).trim() !== '')
    warn(
      'text that follows the end given by Content-Length is left out; if it belongs to the body, an editor may have changed the line ends',
    );
  return text.slice(0, end);
}

/** The bytes of each message. None if the input is not SIP text. */
export async function* sipMessages(input: Input, warn: Warn): AsyncGenerator<Buffer> {
  const encoding = markedEncoding(input);
  if (encoding)
    warn(`the file is ${encoding === 'utf-8' ? 'marked as' : 'in'} ${encoding}: it is read as plain UTF-8`);
  let text = '';
  let begun = false;

  function* take(lookahead: number): Generator<Buffer, boolean> {
    while (text.length > lookahead) {
      const start = text.search(START_LINE);
      const skipped = start < 0 ? text : text.slice(0, start);
      if (!begun && (start < 0 || skipped.includes('\0'))) return false;
      begun = true;
      if (skipped.trim() !== '') warn('text that is no SIP message is left out');
      const length = skipped.length || extent(text);
      if (skipped === '') yield Buffer.from(restore(text.slice(0, length), warn), 'latin1');
      text = text.slice(length);
    }
    return true;
  }

  for await (const chunk of asUtf8(input)) {
    text += chunk.toString('latin1');
    if (!(yield* take(WINDOW))) return;
  }
  yield* take(0);
}
