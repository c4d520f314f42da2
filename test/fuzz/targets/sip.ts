import assert from 'node:assert/strict';
import * as sip from '@mcx/sip';
import { roundTrip, type Target, valueOrLocated } from '../target';

const BODY = '--b\r\nContent-Type: application/sdp\r\n\r\nv=0\r\n--b\r\n\r\nx\r\n--b--\r\n';

const valueParsers = [
  sip.decodeAkaNonce,
  sip.parseCSeq,
  sip.parseDigest,
  sip.parseIpsecMechanism,
  sip.parseNameAddr,
  sip.parseParameterized,
  sip.parseRAck,
  sip.parseVia,
  sip.parseWarning,
];

const framed = (...chunks: Buffer[]) => {
  const framer = new sip.StreamFramer();
  const frames = chunks.flatMap((chunk) => framer.push(chunk));
  return frames.flatMap((frame) => (frame.kind === 'message' ? [frame.bytes] : []));
};

export default {
  seeds: () => [
    'INVITE sip:a:p@[::1]:5060;lr?h=%41 SIP/2.0\r\nv: SIP/2.0/UDP a:1;branch=z9hG4bK1\r\n' +
      'f: "A" <sip:a@b>;tag=1\r\nt: sip:b@c\r\ni: 1@a\r\nCSeq: 1\r\n INVITE\r\n' +
      `c: multipart/mixed;boundary="b"\r\nl: ${BODY.length}\r\n\r\n${BODY}`,
    'SIP/2.0 401 No\r\nWWW-Authenticate: Digest realm="a", qop="auth"\r\nWarning: 399 a "b"\r\nRAck: 1 2 INVITE\r\n' +
      'Security-Server: ipsec-3gpp;alg=a;spi-c=1;spi-s=2;port-c=3;port-s=4\r\n\r\n',
  ],
  check(bytes) {
    const half = bytes.length >> 1;
    assert.deepEqual(framed(bytes.subarray(0, half), bytes.subarray(half)), framed(bytes));
    const message = valueOrLocated(bytes, sip.parseSip);
    if (!message) return;
    valueOrLocated(bytes, () => sip.checkMandatoryHeaders(message, bytes));
    valueOrLocated(message.body, () => sip.bodyParts(message));
    if (message.kind === 'request') {
      const write = (uri: sip.SipUri) => Buffer.from(sip.formatSipUri(uri));
      roundTrip(Buffer.from(message.uri), (uri) => sip.parseSipUri(String(uri)), write);
    }
    for (const { value } of message.headers) {
      for (const parse of valueParsers) valueOrLocated(Buffer.from(value), () => parse(value));
    }
  },
} satisfies Target;
