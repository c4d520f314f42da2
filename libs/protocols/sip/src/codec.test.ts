import { tryDecode } from '@mcx/wire';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  addHeaders,
  bodyParts,
  buildHeaders,
  canonicalName,
  checkMandatoryHeaders,
  hasToken,
  header,
  headerList,
  isKeepAlive,
  parseSip,
  removeHeader,
  responseTo,
  serializeSip,
  setHeader,
  type SipRequest,
  StreamFramer,
  toTagOf,
} from '.';

const START = 'OPTIONS sip:b@example.org SIP/2.0';
const MANDATORY = [
  'Via: SIP/2.0/UDP 127.0.0.1;branch=z9hG4bK1',
  'From: <sip:a@example.org>;tag=1',
  'To: <sip:b@example.org>',
  'Call-ID: c1',
  'CSeq: 1 OPTIONS',
];
const wire = (lines: string[], body = '') => Buffer.from(`${lines.join('\r\n')}\r\n\r\n${body}`, 'latin1');
const request = (...lines: string[]) => parseSip(wire([START, ...lines])) as SipRequest;

describe('parseSip and serializeSip', () => {
  it('keeps order and spelling, and undoes folding', () => {
    expect(request('sUBJECT :  one', ' \ttwo ', 'k:').headers).toEqual([
      { name: 'sUBJECT', value: 'one two' },
      { name: 'k', value: '' },
    ]);
  });

  it('ends the body at Content-Length, or else at the end of the datagram', () => {
    expect(parseSip(wire([START, 'l: 3'], 'a\0\xffextra')).body).toEqual(Buffer.from([0x61, 0, 0xff]));
    expect(parseSip(wire([START], 'all of it')).body.toString()).toBe('all of it');
  });

  it('skips leading line ends and tells a keep-alive from a message', () => {
    const bytes = wire(['', 'SIP/2.0 200 ']);
    expect(parseSip(bytes)).toMatchObject({ status: 200, reason: '' });
    expect([bytes, Buffer.from('\r\n\r\n')].map(isKeepAlive)).toEqual([false, true]);
  });

  it.each([
    [wire(['OPTIONS  sip:b SIP/2.0']), 'expected a Request-URI', 8],
    [wire(['GET http://a/ HTTP/1.1']), 'expected SIP/2.0', 14],
    [wire(['SIP/2.0 99 Odd']), 'status code', 8],
    [wire([START, 'no colon']), 'has no colon', 35],
    [wire([START, ' To: x']), 'does not begin with a name', 35],
    [wire([START, 'Subject: \xff']), 'not UTF-8', 35],
    [wire([START, 'Subject: a\rb']), 'CR without LF', 45],
    [wire([START, 'l: -1']), 'is not a number', 35],
    [wire([START, 'l: 0', 'l: 1'], 'a'), 'contradicts', 41],
    [wire([START, 'l: 5'], 'abc'), 'Content-Length is 5 but the body has 3 octets', 35],
    [wire([START, ...Array<string>(257).fill('a: b')]), 'more than 256 headers', 35 + 256 * 6],
    [Buffer.from(`${START}\n\n`), 'LF instead of CRLF', 33],
    [Buffer.from(`${START}\r\nl: 0\r\n`), 'empty line after the headers is missing', 41],
    [Buffer.from('hello'), 'expected a start line', 0],
  ])('locates defect %#', (bytes, reason, offset) => {
    expect(tryDecode(() => parseSip(bytes)).defect).toMatchObject({
      reason: expect.stringContaining(reason),
      offset,
    });
  });

  it('corrects Content-Length in place and shortens names on request', () => {
    const message = {
      ...request('Content-Length: 0', 'Call-ID: c', 'CSeq: 1 OPTIONS'),
      body: Buffer.from('ab'),
    };
    expect(serializeSip(message, { compact: true })).toEqual(
      wire([START, 'l: 2', 'i: c', 'CSeq: 1 OPTIONS'], 'ab'),
    );
  });

  it('refuses to write a value that would start a new line', () => {
    expect(() => serializeSip(setHeader(request(), 'Subject', 'a\r\nTo: b'))).toThrow('line break');
  });

  it('round-trips any headers and body', () => {
    const line = fc.record({
      name: fc.stringMatching(/^X-[a-zA-Z]{1,8}$/),
      value: fc.string({ unit: 'grapheme' }).map((text) => `"${text}"`),
    });
    fc.assert(
      fc.property(fc.array(line), fc.uint8Array(), (headers, body) => {
        const message = { ...request(), headers, body: Buffer.from(body) };
        expect(parseSip(serializeSip(message))).toEqual(setHeader(message, 'Content-Length', body.length));
      }),
      { seed: 1 },
    );
  });

  it('gives a value or a located DecodeError for damaged messages', () => {
    const intact = wire(
      [START, ...MANDATORY, 'c: multipart/mixed;boundary=b', 'l: 21'],
      '--b\r\nc: a\r\n\r\nx\r\n--b--',
    );
    const damage = fc.array(fc.tuple(fc.nat(intact.length - 1), fc.nat(255)), { maxLength: 4 });
    fc.assert(
      fc.property(fc.oneof(damage.map(overwrite), fc.uint8Array()), (octets) => {
        const bytes = Buffer.from(octets);
        new StreamFramer().push(bytes);
        const { defect } = tryDecode(() => {
          const message = parseSip(bytes);
          checkMandatoryHeaders(message, bytes);
          bodyParts(message);
        });
        expect(defect?.offset ?? 0).toBeLessThanOrEqual(bytes.length);
      }),
      { seed: 2, numRuns: 2000 },
    );

    function overwrite(changes: [number, number][]) {
      const copy = Buffer.from(intact);
      for (const [offset, octet] of changes) copy[offset] = octet;
      return copy;
    }
  });
});

describe('checkMandatoryHeaders', () => {
  const check = (bytes: Buffer) => tryDecode(() => checkMandatoryHeaders(parseSip(bytes), bytes)).defect;

  it('passes a complete message', () => {
    expect(check(wire([START, ...MANDATORY]))).toBeUndefined();
  });

  it.each(['Via', 'From', 'To', 'Call-ID', 'CSeq'])('names a missing %s', (name) => {
    const bytes = wire([START, ...MANDATORY.filter((line) => !line.startsWith(name))]);
    expect(check(bytes)).toMatchObject({ reason: `${name} is missing`, offset: bytes.length - 2 });
  });

  it.each([
    [0, 'v: SIP/2.0/UDP a, SIP/2.0/UDP', 'Via: expected a space'],
    [0, 'v:', 'Via: expected "SIP/2.0/"'],
    [1, 'f: <sip:a@example.org', 'From: expected ">"'],
    [3, 'i: a b', 'Call-ID: expected the end'],
    [4, 'CSeq: 1 INVITE', "method INVITE differs from the request's OPTIONS"],
    [5, 't: <sip:c@example.org>', 'To is repeated'],
  ])('points at line %i, %s', (index, line, reason) => {
    const bytes = wire([START, ...MANDATORY.toSpliced(index, 1, line)]);
    expect(check(bytes)).toMatchObject({
      reason: expect.stringContaining(reason),
      offset: bytes.indexOf(line),
    });
  });
});

describe('header access', () => {
  it('reads mixed compact and long headers with several contacts on a line', () => {
    const message = request(
      'm: "B, \\"b" <sip:b,1@x>;q=1 , <sip:c@x>',
      'CONTACT: sip:d@x;p="a,b"',
      'k: path,Timer',
      'Require:',
    );
    expect(headerList(message, 'Contact')).toEqual([
      '"B, \\"b" <sip:b,1@x>;q=1',
      '<sip:c@x>',
      'sip:d@x;p="a,b"',
    ]);
    expect(header(message, 'supported')).toBe('path,Timer');
    expect(['timer', 'time'].map((tag) => hasToken(message, 'Supported', tag))).toEqual([true, false]);
    expect(headerList(message, 'Require')).toEqual([]);
  });

  it('does not split credentials', () => {
    expect(headerList(request('authorization: Digest a=1, b=2'), 'Authorization')).toEqual([
      'Digest a=1, b=2',
    ]);
  });

  it('gives canonical names', () => {
    expect(['I', 'cseq', 'x', 'p-preferred-SERVICE'].map(canonicalName)).toEqual([
      'Call-ID',
      'CSeq',
      'Session-Expires',
      'P-Preferred-Service',
    ]);
  });

  it('builds and edits without touching the original', () => {
    const headers = buildHeaders([
      ['Expires', 0],
      false,
      ['Event', undefined],
      ['v', ['a', 'b']],
      ['To', 't'],
    ]);
    const values = (message: { headers: typeof headers }) => message.headers.map(({ value }) => value);
    expect(values(setHeader({ headers }, 'Via', 'c'))).toEqual(['0', 'c', 't']);
    expect(values(addHeaders(removeHeader({ headers }, 'Via'), [['Event', 'e']]))).toEqual(['0', 't', 'e']);
    expect(values({ headers })).toEqual(['0', 'a', 'b', 't']);
  });
});

describe('responseTo', () => {
  it('copies every Via, From, To, Call-ID and CSeq, and nothing else', () => {
    const options = { toTag: 'x', headers: buildHeaders([['Retry-After', 5]]) };
    const response = responseTo(request('v: SIP/2.0/TCP p', ...MANDATORY, 'Subject: s'), 480, options);
    const copied = MANDATORY.with(2, 'To: <sip:b@example.org>;tag=x');
    expect(serializeSip(response)).toEqual(
      wire([
        'SIP/2.0 480 Temporarily Unavailable',
        'Via: SIP/2.0/TCP p',
        ...copied,
        'Retry-After: 5',
        'Content-Length: 0',
      ]),
    );
  });

  it('adds a To tag except to a 100 and within a dialog', () => {
    expect(toTagOf(responseTo(request(...MANDATORY), 200))).toMatch(/^\w{16}$/);
    expect(toTagOf(responseTo(request(...MANDATORY), 100))).toBeUndefined();
    expect(header(responseTo(request('To: sip:b@x;tag=old'), 200, { toTag: 'new' }), 'To')).toBe(
      'sip:b@x;tag=old',
    );
  });

  it('answers a defective request', () => {
    expect(responseTo(request('To: <'), 400).headers).toEqual([{ name: 'To', value: '<' }]);
  });
});
