import { tryDecode } from '@mcx/wire';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bodyParts, buildHeaders, buildMultipart, mediaType } from '.';

const entity = (contentType: string, body: string | Buffer) => ({
  headers: buildHeaders([['c', contentType]]),
  body: Buffer.from(body),
});
const split = (contentType: string, body: string) =>
  bodyParts(entity(contentType, body)).map((part) => [mediaType(part), part.body.toString()]);

describe('bodyParts', () => {
  it('gives a plain body as one part with the content headers, and no body as none', () => {
    const headers = buildHeaders([
      ['To', 't'],
      ['c', 'application/sdp'],
      ['l', 1],
      ['content-id', '<1>'],
    ]);
    const body = Buffer.from('v');
    expect(bodyParts({ headers, body })).toEqual([{ headers: [headers[1], headers[3]], body }]);
    expect(bodyParts(entity('application/sdp', ''))).toEqual([]);
  });

  it('takes a quoted boundary and part headers with no space after the colon', () => {
    const body = '--a b\r\nContent-Type:Application/SDP;x=1\r\n\r\nv=0\r\n\r\n--a b--';
    expect(split('Multipart/Mixed; BOUNDARY="a b"', body)).toEqual([['application/sdp', 'v=0\r\n']]);
  });

  it('skips preamble, padding and epilogue, and keeps a line that only begins like the boundary', () => {
    const body = 'before\r\n--b \t\r\n\r\none\r\n--bb\r\n--b\r\nc: a/b\r\n\r\n--b-- \r\nafter';
    expect(split('multipart/mixed;boundary=b', body)).toEqual([
      [undefined, 'one\r\n--bb'],
      ['a/b', ''],
    ]);
  });

  it('tells the delimiter from the close when the boundary ends in two dashes', () => {
    const body =
      '--MCX-MIME-Boundary--\r\n\r\n1\r\n--MCX-MIME-Boundary--\r\n\r\n2\r\n--MCX-MIME-Boundary----\r\n';
    expect(split('multipart/mixed;boundary=MCX-MIME-Boundary--', body)).toEqual([
      [undefined, '1'],
      [undefined, '2'],
    ]);
  });

  it.each([
    ['', 'x', 'has no boundary', 0],
    [';boundary="b', 'x', 'Content-Type: quoted string is not closed', 0],
    [`;boundary=${'b'.repeat(71)}`, 'x', 'longer than 70', 0],
    [';boundary=b', '--c\r\n', 'no line of the body is the boundary', 0],
    [';boundary=b', '--b--', 'has no part', 0],
    [';boundary=b', '--b\r\n\r\nx', 'closing boundary is missing', 8],
    [';boundary=b', '--b\r\n\r\nx\r\n--b\r\nv=0\r\n--b--', 'part 2: header line "v=0" has no colon', 15],
  ])('locates defect %#', (params, body, reason, offset) => {
    expect(tryDecode(() => split(`multipart/mixed${params}`, body)).defect).toMatchObject({
      reason: expect.stringContaining(reason),
      offset,
    });
  });
});

describe('buildMultipart', () => {
  it('writes the exact octets', () => {
    expect(buildMultipart([entity('a/b', 'x')], 'b', { quoted: true })).toEqual({
      contentType: 'multipart/mixed;boundary="b"',
      body: Buffer.from('--b\r\nc: a/b\r\n\r\nx\r\n--b--\r\n'),
    });
  });

  it('refuses a part that holds the boundary', () => {
    expect(() => buildMultipart([entity('a/b', '--b\r\n')], 'b')).toThrow('Part 1 holds the boundary');
  });

  it('round-trips binary parts', () => {
    const octets = fc.array(fc.oneof(fc.nat(255), fc.constantFrom(0, 10, 13, 45)));
    const parts = fc.array(
      octets.map((body) => entity('a/b', Buffer.from(body))),
      { minLength: 1 },
    );
    fc.assert(
      fc.property(parts, fc.constantFrom('MCX-MIME-Boundary--', 'a:b c'), (sent, boundary) => {
        const { contentType, body } = buildMultipart(sent, boundary);
        expect(bodyParts(entity(contentType, body))).toEqual(sent);
      }),
      { seed: 1 },
    );
  });
});
