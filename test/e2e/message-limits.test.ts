// The limits of docs/limits.md on what one message may hold: each is reached, and then passed by one.
import { parseSdp } from '@mcx/bodies';
import { decodeRtcpDatagram } from '@mcx/media-control';
import { bodyParts, parseSip, parseSipUri, StreamFramer } from '@mcx/sip';
import { tryDecode } from '@mcx/wire';
import { parseXml } from '@mcx/xml-security';
import { expect, it } from 'vitest';

const xml = (text: string) => parseXml(Buffer.from(text));
const sdp = (text: string) => parseSdp(Buffer.from(text));
const numbered = (count: number, item: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => item(index)).join('');
const multipart = (body: string) =>
  bodyParts({ headers: [{ name: 'c', value: 'multipart/mixed;boundary=b' }], body: Buffer.from(body) });

const START = 'OPTIONS sip:a SIP/2.0\r\n';

it.each<[string, number, (count: number) => unknown]>([
  ['headers', 256, (count) => parseSip(Buffer.from(`${START}${'a: b\r\n'.repeat(count)}\r\n`))],
  ['headers', 256, (count) => parseSipUri(`sip:a?a=b${'&a=b'.repeat(count - 1)}`)],
  ['commas', 2048, (count) => parseSip(Buffer.from(`${START}a: ,\r\nb: ${','.repeat(count - 1)}\r\n\r\n`))],
  ['parts', 32, (count) => multipart(`${'--b\r\n\r\nx\r\n'.repeat(count)}--b--`)],
  ['SDP lines', 1000, (count) => sdp(`v=0\n${'a=b\n'.repeat(count - 1)}`)],
  ['formats', 128, (count) => sdp(`v=0\nm=audio 1 RTP/AVP${' 0'.repeat(count)}`)],
  ['deep', 32, (count) => xml('<a>'.repeat(count) + '</a>'.repeat(count))],
  ['elements and attributes', 10_000, (count) => xml(`<a b="">${'<a/>'.repeat(count - 2)}</a>`)],
  ['attributes', 100, (count) => xml(`<a${numbered(count, (index) => ` b${index}=""`)}/>`)],
  [
    'namespace declarations in scope',
    64,
    (count) =>
      xml(`<a xmlns="a"><a xmlns="b"/><a${numbered(count - 1, (index) => ` xmlns:p${index}="c"`)}/></a>`),
  ],
  ['characters', 256, (count) => xml(`<${'a'.repeat(count)}/>`)],
  ['characters', 256, (count) => xml(`<a xmlns="${'a'.repeat(count)}"/>`)],
  [
    'packets in one datagram',
    32,
    (count) => decodeRtcpDatagram(Buffer.from('80c9000100000001'.repeat(count), 'hex')),
  ],
])('limit %#: %s, %i', (what, most, read) => {
  expect(tryDecode(() => read(most)).defect).toBeUndefined();
  expect(tryDecode(() => read(most + 1)).defect?.reason).toContain(`than ${most} ${what}`);
});

it('refuses a SIP message over 256 KiB as soon as its headers say so', () => {
  const head = (length: number) => Buffer.from(`${START}l: ${length}\r\n\r\n`);
  const room = 256 * 1024 - head(100_000).length;
  expect(new StreamFramer().push(head(room))).toEqual([]);
  expect(new StreamFramer().push(head(room + 1))).toMatchObject([
    { defect: { reason: 'a message of 262145 octets exceeds the limit of 262144 octets' } },
  ]);
});

it('leaves a multipart within a multipart unopened', () => {
  const inner = '--c\r\n\r\nx\r\n--c\r\n\r\ny\r\n--c--';
  const parts = multipart(`--b\r\nContent-Type: multipart/mixed;boundary=c\r\n\r\n${inner}\r\n--b--`);
  expect(parts.map(({ body }) => String(body))).toEqual([inner]);
});

it.each([
  ['<!DOCTYPE a [<!ENTITY b "c"><!ENTITY d "&b;&b;">]><a>&d;</a>', 'a DOCTYPE is not accepted'],
  ['<?xml version="1.0"?><!-- --><!DOCTYPE a SYSTEM "a.dtd"><a/>', 'a DOCTYPE is not accepted'],
  ['<a><!ENTITY b "c">&b;</a>', 'malformed or unfinished markup'],
  ['<a b="&nbsp;"/>', '"&" begins no valid reference'],
])('expands no entity in %s, in UTF-8 or UTF-16', (text, reason) => {
  for (const bytes of [Buffer.from(text), Buffer.from(`\uFEFF${text}`, 'utf16le')])
    expect(tryDecode(() => parseXml(bytes)).defect?.reason).toBe(reason);
});
