import { DecodeError, tryDecode } from '@mcx/wire';
import { CR, CRLF, LF, readHeaderBlock, withoutOffsets, writeHeaderBlock } from './header-block';
import { canonicalName } from './header-names';
import { type HasHeaders, header } from './headers';
import { located } from './located';
import type { BodyPart } from './message';
import { formatParameterized, paramValue, parseParameterized } from './params';
import { excerpt, isToken } from './scanner';

const CLAUSE = 'RFC 2046 5.1.1';
const MAX_BOUNDARY = 70;
const MAX_PARTS = 32;

interface Delimiter {
  /** Where the delimiter begins; the CRLF before its dashes is part of it. */
  start: number;
  end: number;
  closing: boolean;
}

/** The Content-Type in lower case, without parameters. */
export const mediaType = (part: HasHeaders): string | undefined =>
  header(part, 'Content-Type')?.split(';', 1)[0]?.replace(/[ \t]/g, '').toLowerCase();

/**
 * The parts of a message, or of a part that is itself multipart. Any other body is one part with the
 * message's Content-* headers; an empty one is none. Errors count from the start of the body.
 */
export function bodyParts(message: BodyPart): BodyPart[] {
  const { headers, body } = message;
  if (body.length === 0) return [];
  if (mediaType(message)?.startsWith('multipart/')) return splitMultipart(body, boundaryOf(message));
  return [{ headers: headers.filter(({ name }) => /^Content-(?!Length$)/.test(canonicalName(name))), body }];
}

/** A multipart/mixed body with its Content-Type. A boundary that is not a token is always quoted. */
export function buildMultipart(
  parts: readonly BodyPart[],
  boundary: string,
  { quoted = false }: { quoted?: boolean } = {},
): { contentType: string; body: Buffer } {
  const dashed = `--${boundary}`;
  const pieces = parts.flatMap(({ headers, body }, index) => {
    const content = Buffer.concat([Buffer.from(CRLF + writeHeaderBlock(headers)), body]);
    if (content.includes(CRLF + dashed))
      throw new Error(`Part ${index + 1} holds the boundary "${boundary}"`);
    return [Buffer.from(dashed), content, Buffer.from(CRLF)];
  });
  const params = [{ name: 'boundary', value: boundary, quoted: quoted || !isToken(boundary) }];
  return {
    contentType: formatParameterized({ value: 'multipart/mixed', params }),
    body: Buffer.concat([...pieces, Buffer.from(`${dashed}--${CRLF}`)]),
  };
}

function boundaryOf(message: HasHeaders): string {
  const { value, defect } = tryDecode(() => parseParameterized(header(message, 'Content-Type') ?? ''));
  if (defect) throw new DecodeError(`Content-Type: ${defect.reason}`, 0, defect.clause);
  const boundary = paramValue(value, 'boundary');
  if (!boundary) throw new DecodeError('the multipart Content-Type has no boundary', 0, CLAUSE);
  if (boundary.length > MAX_BOUNDARY) {
    throw new DecodeError(`the boundary is longer than ${MAX_BOUNDARY} characters`, 0, CLAUSE);
  }
  return boundary;
}

function splitMultipart(body: Buffer, boundary: string): BodyPart[] {
  const marker = Buffer.from(`${CRLF}--${boundary}`);
  let delimiter = firstDelimiter(body, marker);
  if (!delimiter)
    throw new DecodeError(`no line of the body is the boundary ${excerpt(boundary)}`, 0, CLAUSE);
  if (delimiter.closing) throw new DecodeError('the multipart body has no part', delimiter.start, CLAUSE);
  const parts: BodyPart[] = [];
  while (!delimiter.closing) {
    const start: number = delimiter.end;
    if (parts.length === MAX_PARTS) throw new DecodeError(`more than ${MAX_PARTS} parts`, start, CLAUSE);
    delimiter = nextDelimiter(body, marker, start);
    if (!delimiter) throw new DecodeError('the closing boundary is missing', body.length, CLAUSE);
    // In a part without content, the delimiter's own CRLF is the empty line.
    const content = body.subarray(start, delimiter.start + CRLF.length);
    const { headers, bodyStart } = located(`part ${parts.length + 1}`, start, () =>
      readHeaderBlock(content, 0),
    );
    parts.push({ headers: withoutOffsets(headers), body: content.subarray(bodyStart, -CRLF.length) });
  }
  return parts;
}

/** Without a preamble the first delimiter has no CRLF before it. */
function firstDelimiter(body: Buffer, marker: Buffer): Delimiter | undefined {
  const dashed = marker.subarray(CRLF.length);
  const atStart = body.subarray(0, dashed.length).equals(dashed) ? delimiterAt(body, 0, dashed) : undefined;
  return atStart ?? nextDelimiter(body, marker, 0);
}

function nextDelimiter(body: Buffer, marker: Buffer, from: number): Delimiter | undefined {
  for (let start = body.indexOf(marker, from); start >= 0; start = body.indexOf(marker, start + 1)) {
    const delimiter = delimiterAt(body, start, marker);
    if (delimiter) return delimiter;
  }
  return undefined;
}

/** A line that only begins like the boundary is content. */
function delimiterAt(body: Buffer, start: number, marker: Buffer): Delimiter | undefined {
  let end = start + marker.length;
  const closing = body.toString('latin1', end, end + 2) === '--';
  if (closing) end += 2;
  while (body[end] === 0x20 || body[end] === 0x09) end++;
  if (body[end] === CR && body[end + 1] === LF) return { start, end: end + CRLF.length, closing };
  return closing && end === body.length ? { start, end, closing } : undefined;
}
