import { decode, encode } from '@msgpack/msgpack';
import { attribute, elementsOf, encryptXml, path, serializeXml, type XmlElement } from '@mcx/xml-security';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  keyName,
  MediaType,
  Namespace,
  openParts,
  protectParts,
  readMcpttInfo,
  RESOURCE_LISTS_FORMS,
  writeMcpttInfo,
  writeResourceLists,
  xmlKeys,
  type ClearPart,
} from '../index';
import { sampleDocuments } from '../samples/documents';
import { namedKey } from './keys';

const keys = xmlKeys(Buffer.from([...Array(16).keys()]), 0x20000102, 'mcptt-userA-id@mcptt-op.gov');
const info = {
  type: MediaType.mcpttInfo,
  xml: writeMcpttInfo({ sessionType: 'chat', requestUri: 'sip:g@x' }),
};
const lists = { type: MediaType.resourceLists, xml: writeResourceLists({ uris: ['sip:b@x', 'sip:c@x'] }) };
const VALID = { digest: { outcome: 'valid' }, value: { outcome: 'valid', inPlace: true, lifted: true } };
const REQUEST_URI = '/mcpttinfo/mcptt-Params/mcptt-request-uri';

describe('protected bodies', () => {
  it('derive their keys by TS 33.180 F.1.4', () => {
    expect(keys.confidentiality.toString('hex')).toBe('c1c63d92f9e1239a8d899075ae6c9993');
    expect(keys.integrity.toString('hex')).toBe('5528e54dc8d058820b4855543d2626a7');
    expect(keyName(keys.keyId)).toBe('IAABAg==');
  });

  it.each(sampleDocuments())('carry $name there and back', ({ type, xml, model, read }) => {
    for (const options of [{}, { prefixed: true, urlSafe: true }]) {
      const [part] = openParts(protectParts([{ type, xml }], keys, options), keys);
      expect(part).toMatchObject({ xml: { inClear: [], overEncrypted: [] }, signature: VALID });
      expect(read(part!.xml!.clear)).toEqual(model);
    }
  });

  it('leave in clear only what the approved suite does', () => {
    const leftClear = (type: string) => {
      const sample = sampleDocuments().find((candidate) => candidate.type === type)!;
      const sent = openParts(protectParts([sample], keys))[0]!.xml!.sent;
      const params = sent.children[0]!;
      return [...params.children, ...path(params, 'anyExt')!.children]
        .filter((element) => attribute(element, 'type') !== 'Encrypted')
        .map(({ name }) => name)
        .join(' ');
    };
    expect(leftClear(MediaType.mcdataInfo)).toBe('request-type anyExt');
    expect(leftClear(MediaType.mcpttInfo)).toBe(
      'session-type broadcast-ind mc-org associated-group-id alert-ind-rcvd anyExt ambient-listening-type ' +
        'release-reason request-type response-type urgency-ind time-of-request remotely-initiated-call-outcome ' +
        'notify-remote-user emergency-alert-area-ind group-geo-area-ind emergency-ind-rcvd',
    );
  });

  it('number the XML parts and put the signatures after the last', () => {
    const bytes = Buffer.from([0, 1]);
    const parts: ClearPart[] = [
      { type: MediaType.sdp, bytes },
      info,
      lists,
      { type: MediaType.mikey, bytes },
    ];
    const opened = openParts(protectParts(parts, keys), keys);
    expect(
      opened.map(({ type, contentId, signature }) => [type, contentId, attribute(signature?.element, 'Id')]),
    ).toEqual([
      [MediaType.sdp, undefined, undefined],
      [MediaType.mcpttInfo, 'content1@mcx.3gpp.org', 'signature1'],
      [MediaType.resourceLists, 'content2@mcx.3gpp.org', 'signature2'],
      [MediaType.signatures, undefined, undefined],
      [MediaType.mikey, undefined, undefined],
    ]);
    expect(opened[0]).toStrictEqual({ type: MediaType.sdp, bytes });
    expect(decode(Buffer.from(encode(opened)))).toEqual(opened);
  });

  it('show what was not encrypted or not signed', () => {
    const opened = openParts(
      protectParts([info], keys, { encrypt: false, sign: false, contentId: (n) => `${n}@ue` }),
      keys,
    );
    expect(opened).toMatchObject([{ contentId: '1@ue', xml: { encrypted: [], inClear: [REQUEST_URI] } }]);
    expect(opened[0]!.signature).toBeUndefined();
  });

  it('give their evidence without keys', () => {
    const [part] = openParts(protectParts([info], keys));
    expect(part).toMatchObject({
      xml: { encrypted: [{ path: REQUEST_URI, outcome: 'no-key' }], inClear: [] },
      signature: { digest: { outcome: 'valid' }, value: { outcome: 'no-key' } },
    });
    expect(() => readMcpttInfo(part!.xml!.clear)).toThrow('<mcptt-request-uri> is still encrypted');
  });

  it('locate a defect and still check the signature', () => {
    const [part, signatures] = protectParts([info], keys);
    expect(openParts([{ ...part!, body: Buffer.from('<a>&</a>') }, signatures!], keys)[0]).toMatchObject({
      defect: { offset: 3 },
      signature: { digest: { outcome: 'invalid' }, value: { outcome: 'valid' } },
    });
  });

  it('find a signature by a percent-encoded cid', () => {
    const [part, signatures] = protectParts([info], keys, { contentId: () => 'a%40b' });
    const headers = [part!.headers[0]!, { name: 'content-id', value: '<a@b>' }];
    expect(openParts([{ ...part!, headers }, signatures!], keys)[0]!.signature).toMatchObject(VALID);
  });

  it('open without throwing, however they are damaged', () => {
    const parts = protectParts([info, lists], keys, { resourceListsForm: 'entries' });
    const damage = fc.tuple(fc.nat(2), fc.nat(1500), fc.nat(40), fc.string({ maxLength: 3 }));
    fc.assert(
      fc.property(damage, ([target, at, length, text]) => {
        const { headers, body } = parts[target]!;
        const start = at % body.length;
        const damaged = Buffer.concat([
          body.subarray(0, start),
          Buffer.from(text),
          body.subarray(start + length),
        ]);
        expect(openParts(parts.with(target, { headers, body: damaged }), keys)).toHaveLength(3);
      }),
      { seed: 4, numRuns: 300 },
    );
  });
});

describe('protected resource lists', () => {
  const el = elementsOf(Namespace.resourceLists);
  const encrypt = (xml: XmlElement, selector: string) =>
    encryptXml(xml, [selector], namedKey(keys, 'confidentiality'));
  const open = (...content: XmlElement[]) =>
    openParts(
      protectParts([{ type: lists.type, bytes: serializeXml(el('resource-lists', content)) }], keys),
      keys,
    )[0]!.xml;
  const entry = el('entry', [], { uri: 'sip:b@x' });

  it('may take any of three forms', () => {
    const opened = RESOURCE_LISTS_FORMS.map(
      (resourceListsForm) => openParts(protectParts([lists], keys, { resourceListsForm }), keys)[0]!.xml!,
    );
    expect(opened).toMatchObject(Array(3).fill({ clear: lists.xml, inClear: [], overEncrypted: [] }));
    expect(opened.map(({ encrypted }) => encrypted.map((item) => item.path))).toEqual([
      ['/resource-lists'],
      ['/resource-lists/list'],
      ['/resource-lists/list/entry[1]/@uri', '/resource-lists/list/entry[2]/@uri'],
    ]);
  });

  it('may not be done in part', () => {
    const list = el('list', [entry]);
    expect(open(list)?.inClear).toEqual(['/resource-lists']);
    expect(open(el('list', [encrypt(entry, '@uri'), entry]))?.inClear).toEqual([
      '/resource-lists/list/entry[2]/@uri',
    ]);
    expect(open(encrypt(list, 'list'), encrypt(list, '@uri'))).toMatchObject({
      inClear: ['/resource-lists/list[2]'],
      overEncrypted: ['/resource-lists/list[2]/entry/@uri'],
    });
  });
});
