import { isUtf8 } from 'node:buffer';
import { DecodeError } from '@mcx/wire';

/** `a=ptime:20` is `{ type: 'a', value: 'ptime:20' }`. */
export interface SdpLine {
  type: string;
  value: string;
}

export interface SdpMedia {
  media: string;
  port: number;
  portCount?: number;
  protocol: string;
  formats: string[];
  /** The lines that follow `m=`. */
  lines: SdpLine[];
}

/** Every line, in the order sent and whether or not it is known. */
export interface Sdp {
  session: SdpLine[];
  media: SdpMedia[];
}

const CLAUSE = 'RFC 4566 5';
/** Media sections fall back on the session's lines, and formats are looked up among the attributes. */
const MAX_LINES = 1000;
const MAX_FORMATS = 128;
const [LF, CR] = [0x0a, 0x0d];

/** Checks only what gives a description its shape. Lines may end in a bare LF, as RFC 4566 5 advises. */
export function parseSdp(bytes: Buffer): Sdp {
  const sdp: Sdp = { session: [], media: [] };
  if (bytes.toString('latin1', 0, 2) !== 'v=') throw new DecodeError('SDP must begin with "v="', 0, CLAUSE);
  const length = bytes.findLastIndex((octet) => octet !== CR && octet !== LF) + 1;
  for (let start = 0, count = 0; start < length; count++) {
    if (count === MAX_LINES) throw new DecodeError(`more than ${MAX_LINES} SDP lines`, start, CLAUSE);
    const lineFeed = bytes.indexOf(LF, start);
    const end = lineFeed < 0 ? length : lineFeed;
    const line = parseLine(bytes.subarray(start, bytes[end - 1] === CR ? end - 1 : end), start);
    if (line.type === 'm') sdp.media.push(parseMediaLine(line.value, start));
    else (sdp.media.at(-1)?.lines ?? sdp.session).push(line);
    start = end + 1;
  }
  return sdp;
}

function parseLine(bytes: Buffer, offset: number): SdpLine {
  const stray = bytes.findIndex((octet) => octet === 0 || octet === CR);
  if (stray >= 0) throw new DecodeError('NUL or CR within an SDP line', offset + stray, CLAUSE);
  if (!isUtf8(bytes)) throw new DecodeError('an SDP line is not UTF-8', offset, CLAUSE);
  const text = bytes.toString();
  if (!/^[a-z]=/i.test(text)) throw new DecodeError('an SDP line must be <letter>=<value>', offset, CLAUSE);
  return { type: text.charAt(0), value: text.slice(2) };
}

function parseMediaLine(value: string, offset: number): SdpMedia {
  const [media, ports = '', protocol, ...formats] = value.split(' ');
  const [, port, count] = /^(\d{1,5})(?:\/(\d{1,5}))?$/.exec(ports) ?? [];
  if (!media || !port || !protocol || formats.length === 0 || formats.includes('')) {
    const reason = 'an m= line must be <media> <port> <protocol> <formats>, one space apart';
    throw new DecodeError(reason, offset, 'RFC 4566 5.14');
  }
  if (formats.length > MAX_FORMATS)
    throw new DecodeError(`more than ${MAX_FORMATS} formats`, offset, 'RFC 4566 5.14');
  if (Number(port) > 0xffff) throw new DecodeError(`port ${port} is out of range`, offset, 'RFC 4566 5.14');
  return {
    media,
    port: Number(port),
    ...(count && { portCount: Number(count) }),
    protocol,
    formats,
    lines: [],
  };
}

export function writeSdp({ session, media }: Sdp): Buffer {
  const lines = [...session, ...media.flatMap((section) => [mediaLine(section), ...section.lines])];
  return Buffer.from(lines.map(({ type, value }) => `${type}=${value}\r\n`).join(''));
}

function mediaLine({ media, port, portCount, protocol, formats }: SdpMedia): SdpLine {
  const ports = portCount === undefined ? port : `${port}/${portCount}`;
  return { type: 'm', value: [media, ports, protocol, ...formats].join(' ') };
}

/** Lines from their text, for writing: `sdpLines('i=speech', key && keyManagementLine(key))`. */
export function sdpLines(...texts: (string | false | undefined)[]): SdpLine[] {
  return texts.flatMap((text) => (text ? [parseLine(Buffer.from(text), 0)] : []));
}
