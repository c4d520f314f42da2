import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { StreamFramer } from '.';

const START = 'MESSAGE sip:b@example.org SIP/2.0\r\n';
const message = (body: Buffer) => Buffer.concat([Buffer.from(`${START}l: ${body.length}\r\n\r\n`), body]);
const sample = message(Buffer.from('\r\n\r\n\0'));
const kinds = (framer: StreamFramer, chunk: string | Buffer) =>
  framer.push(Buffer.from(chunk)).map(({ kind }) => kind);

describe('StreamFramer', () => {
  it('finds the same messages wherever the stream is cut', () => {
    const messages = fc.array(fc.uint8Array().map((body) => message(Buffer.from(body))));
    fc.assert(
      fc.property(messages, fc.integer({ min: 1, max: 120 }), (sent, size) => {
        const stream = Buffer.concat(sent.flatMap((bytes) => [bytes, Buffer.from('\r\n')]));
        const framer = new StreamFramer();
        const frames = [];
        for (let at = 0; at < stream.length; at += size)
          frames.push(...framer.push(stream.subarray(at, at + size)));
        expect(frames).toEqual(sent.flatMap((bytes) => [{ kind: 'message', bytes }, { kind: 'pong' }]));
      }),
      { seed: 1 },
    );
  });

  it('reports keep-alives apart from messages', () => {
    const framer = new StreamFramer();
    expect(kinds(framer, `\r\n\r\n${sample}\r\n\r\n\r\n`)).toEqual(['ping', 'message', 'ping', 'pong']);
    expect(kinds(framer, '\r\n')).toEqual(['ping']);
  });

  it('keeps two connections apart and shows what is unfinished', () => {
    const [first, second] = [new StreamFramer(), new StreamFramer()];
    expect(first.push(sample.subarray(0, 9))).toEqual([]);
    expect(kinds(second, sample)).toEqual(['message']);
    expect(first.pending).toEqual(sample.subarray(0, 9));
    expect(first.push(sample.subarray(9))).toEqual([{ kind: 'message', bytes: sample }]);
  });

  it('frames a message that has neither Content-Length nor Content-Type', () => {
    expect(kinds(new StreamFramer(), `${START}\r\n${sample}`)).toEqual(['message', 'message']);
  });

  it('takes a long header one octet at a time', () => {
    const bytes = Buffer.from(`${START}Subject: ${'s'.repeat(100_000)}\r\n\r\n`);
    const framer = new StreamFramer();
    expect([...bytes].flatMap((octet) => kinds(framer, Buffer.of(octet)))).toEqual(['message']);
  });

  it.each([
    [`${START}c: text/plain\r\n\r\nhi`, 'Content-Length is missing on a stream'],
    [`${START}l: x\r\n\r\n`, 'Content-Length "x" is not a number'],
    [`${START}l: 2000\r\n\r\n`, 'a message of 2046 octets exceeds the limit of 2000 octets'],
    ['x'.repeat(2001), 'the headers exceed the limit of 2000 octets'],
    [`${START}${'a: b\r\n'.repeat(257)}\r\n`, 'more than 256 headers'],
    [`${START}l: 0\n`, 'line ends with LF instead of CRLF'],
  ])('delivers what came before defect %# and nothing after it', (text, reason) => {
    const framer = new StreamFramer(2000);
    expect(framer.push(Buffer.from(sample + text))).toMatchObject([
      { kind: 'message' },
      { kind: 'defect', defect: { reason }, bytes: Buffer.from(text) },
    ]);
    expect(framer.push(sample)).toEqual([]);
  });
});
