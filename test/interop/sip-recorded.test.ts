import { readdirSync, readFileSync } from 'node:fs';
import * as sip from '@mcx/sip';
import { expect, it } from 'vitest';
import { describeWith, shared, sharedPath } from '../support/prerequisites';

const FOLDER = 'wire/mcop/sip';
const SDP = 'application/sdp';
const MCPTT_INFO = 'application/vnd.3gpp.mcptt-info+xml';

const names = () => readdirSync(shared(FOLDER)).sort();
const bytesOf = (name: string) => readFileSync(shared(FOLDER, name));
const frame = (number: string) => sip.parseSip(bytesOf(names().find((name) => name.startsWith(number))!));

describeWith([sharedPath(FOLDER)], "the MCOP client's SIP messages", () => {
  it('parse, have the mandatory headers and serialize to the same octets', () => {
    expect(names()).toHaveLength(12);
    for (const name of names()) {
      const bytes = bytesOf(name);
      const message = sip.parseSip(bytes);
      sip.checkMandatoryHeaders(message, bytes);
      expect(sip.serializeSip(message).toString('latin1'), name).toBe(bytes.toString('latin1'));
    }
  });

  it('have addresses and Vias that format back to the same text', () => {
    for (const message of names().map(bytesOf).map(sip.parseSip)) {
      expect(sip.formatVia(sip.topVia(message))).toBe(sip.header(message, 'Via'));
      for (const text of ['From', 'To', 'Contact', 'Route'].flatMap((name) =>
        sip.headerList(message, name),
      )) {
        const address = sip.parseNameAddr(text);
        expect(sip.formatNameAddr({ ...address, uri: sip.formatSipUri(sip.parseSipUri(address.uri)) })).toBe(
          text,
        );
      }
    }
  });

  it('come out of one stream unchanged', () => {
    const messages = names().map(bytesOf);
    expect(new sip.StreamFramer().push(Buffer.concat(messages))).toEqual(
      messages.map((bytes) => ({ kind: 'message', bytes })),
    );
  });

  it('have bodies that split into their parts', () => {
    const types = names().map(
      (name) => [name.slice(0, 3), sip.bodyParts(sip.parseSip(bytesOf(name))).map(sip.mediaType)] as const,
    );
    expect(Object.fromEntries(types.filter(([, parts]) => parts.length > 0))).toEqual({
      '005': [MCPTT_INFO, 'application/poc-settings+xml'],
      '007': [MCPTT_INFO],
      '009': ['application/pidf+xml', MCPTT_INFO],
      '011': [SDP, MCPTT_INFO],
      '074': [SDP, MCPTT_INFO],
    });
    const [sdp, info] = sip.bodyParts(frame('011')).map(({ body }) => body.toString());
    expect(sdp).toMatch(/^v=0\r\n.*mc_implicit_request\r\n$/s);
    expect(info).toMatch(/^<\?xml.*<\/mcpttinfo>\r?\n$/s);
  });

  it('name the MCPTT ICSI in Contact', () => {
    const contact = sip.parseNameAddr(sip.header(frame('001'), 'Contact')!);
    expect(sip.decodeIcsiRef(sip.findParam(contact, sip.ICSI_REF)!)).toEqual([
      'urn:urn-7:3gpp-service.ims.icsi.mcptt',
    ]);
  });

  it('end the outgoing call with the BYE that its dialog gives', () => {
    const invite = frame('011') as sip.SipRequest;
    const bye = frame('069');
    const ok = sip.responseTo(invite, 200, { toTag: sip.toTagOf(frame('015')) });
    const { request } = sip.nextRequest(sip.uacDialog(invite, ok), 'BYE', {
      via: sip.headerList(bye, 'Via'),
    });
    for (const name of ['From', 'To', 'Call-ID', 'CSeq'])
      expect(sip.header(request, name)).toBe(sip.header(bye, name));
    expect([bye, frame('085')].map((message) => sip.inDialog(sip.uasDialog(invite, ok), message))).toEqual([
      true,
      false,
    ]);
  });
});
