import { tryDecode } from '@mcx/wire';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as sdp from '../index';

const OFFER = `v=0
o=- 1 1 IN IP4 192.0.2.1
s=\x20
c=IN IP4 192.0.2.1
t=0 0
a=recvonly
y=unknown
m=audio 4000/2 RTP/SAVP 99 0
a=rtpmap:99 AMR-WB/16000/1
a=rtpmap:0 PCMU/8000
a=rtpmap:broken
a=fmtp:99 mode-change-capability=2; max-red=0
a=key-mgmt:mikey ARoF
a=sendonly
a=candidate:12 2 UDP 2130706430 192.0.2.1 4001 typ host generation 0
m=application 4002 udp MCPTT
c=IN IP6 2001:db8::1
a=fmtp:MCPTT mc_queueing;mc_priority=5:mc_ssrc=x;mc_new;
`.replaceAll('\n', '\r\n');

const parse = (text: string) => sdp.parseSdp(Buffer.from(text));

describe('SDP', () => {
  const offer = parse(OFFER);
  const audio = sdp.audioSection(offer)!;
  const floor = sdp.floorControlSection(offer)!;

  it('keeps every line', () => {
    expect(sdp.writeSdp(offer).toString()).toBe(OFFER);
    expect(audio).toMatchObject({ port: 4000, portCount: 2, protocol: 'RTP/SAVP', formats: ['99', '0'] });
    expect(offer.session.at(-1)).toEqual({ type: 'y', value: 'unknown' });
  });

  it('takes bare line feeds and any ending', () => {
    expect([OFFER.replaceAll('\r', ''), OFFER.trimEnd(), `${OFFER}\r\n`].map(parse)).toEqual([
      offer,
      offer,
      offer,
    ]);
  });

  it('lets a section override the session', () => {
    expect(
      offer.media.map((media) => [sdp.connectionAddress(offer, media), sdp.mediaDirection(offer, media)]),
    ).toEqual([
      ['192.0.2.1', 'sendonly'],
      ['2001:db8::1', 'recvonly'],
    ]);
    expect(sdp.mediaDirection({ ...offer, session: [] }, floor)).toBe('sendrecv');
  });

  it('reads the audio attributes', () => {
    expect(sdp.rtpMaps(audio.lines)).toEqual([
      { payloadType: 99, encoding: 'AMR-WB', clockRate: 16000, channels: 1 },
      { payloadType: 0, encoding: 'PCMU', clockRate: 8000 },
    ]);
    expect(sdp.formatParameters(audio.lines, 99)).toEqual([
      { name: 'mode-change-capability', value: '2' },
      { name: 'max-red', value: '0' },
    ]);
    expect(sdp.formatParameters(audio.lines, 9)).toBeUndefined();
    expect(sdp.mikeyMessages(audio.lines)).toEqual([Buffer.of(1, 0x1a, 5)]);
    expect(sdp.keyManagementLine(Buffer.of(1, 0x1a, 5))).toBe('a=key-mgmt:mikey ARoF');
    expect(sdp.iceCandidates(audio.lines)).toEqual([
      {
        foundation: '12',
        component: 2,
        transport: 'UDP',
        priority: 2130706430,
        address: '192.0.2.1',
        port: 4001,
        type: 'host',
        rest: 'generation 0',
      },
    ]);
  });

  it('reads and writes floor control parameters', () => {
    expect(sdp.floorParameters(floor.lines)).toStrictEqual({ queueing: true, priority: 5 });
    expect(sdp.formatParameters(floor.lines, 'MCPTT')).toHaveLength(4);
    const line = sdp.floorParametersLine({ ssrc: 0, granted: false, implicitRequest: true, priority: 3 });
    expect(sdp.sdpLines(line, sdp.floorParametersLine({}))).toEqual([
      { type: 'a', value: 'fmtp:MCPTT mc_priority=3;mc_implicit_request;mc_ssrc=0' },
    ]);
  });

  it.each([
    ['', 0, /begin with/],
    ['v=0\r\n\r\ns=-', 5, /<letter>=<value>/],
    ['v=0\r\ns=é\r\nt =0 0', 11, /<letter>=<value>/],
    ['v=0\r\ns=\0', 7, /NUL/],
    ['v=0\r\nm=audio 1 RTP/AVP', 5, /m= line/],
    ['v=0\r\nm=audio 65536 RTP/AVP 0', 5, /out of range/],
  ])('refuses %j', (text, offset, reason) => {
    expect(tryDecode(() => parse(text)).defect).toMatchObject({
      offset,
      reason: expect.stringMatching(reason),
    });
  });

  it('gives a description that survives rewriting, or a DecodeError', () => {
    fc.assert(
      fc.property(fc.nat(OFFER.length), fc.nat(20), fc.uint8Array({ maxLength: 3 }), (at, length, octets) => {
        const bytes = Buffer.concat([
          Buffer.from(OFFER.slice(0, at)),
          octets,
          Buffer.from(OFFER.slice(at + length)),
        ]);
        const { value, defect } = tryDecode(() => sdp.parseSdp(bytes));
        if (defect) expect(defect.offset).toBeLessThanOrEqual(bytes.length);
        else expect(sdp.parseSdp(sdp.writeSdp(value))).toEqual(value);
      }),
      { seed: 5, numRuns: 500 },
    );
  });
});
