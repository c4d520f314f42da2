import { DecodeError, tryDecode } from '@mcx/wire';
import { parseXml, serializeXml, type XmlElement } from '@mcx/xml-security';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  decodeCoordinate,
  encodeCoordinate,
  Namespace,
  readMcpttInfo,
  writeMcdataInfo,
  writeMcpttInfo,
} from '../index';
import { sampleDocuments } from '../samples/documents';

describe.each(sampleDocuments())('$name', ({ model, xml, read }) => {
  it.each([false, true])('reads back as written (prefixed: %s)', (prefixed) => {
    expect(read(parseXml(serializeXml(xml, { prefixed })))).toEqual(model);
  });

  it('refuses another namespace', () => {
    expect(() => read({ ...xml, namespace: 'urn:other' })).toThrow(DecodeError);
  });

  it('gives a model or a DecodeError whatever is lost or garbled', () => {
    const damaged = (element: XmlElement): fc.Arbitrary<XmlElement> =>
      fc.record({
        name: fc.constant(element.name),
        namespace: fc.constant(element.namespace),
        attributes: fc.constantFrom(element.attributes, element.attributes, []),
        text: fc.oneof(fc.constant(element.text), fc.string()),
        children: fc.tuple(...element.children.map(damaged)).chain((all) => fc.subarray(all)),
      });
    fc.assert(
      fc.property(damaged(xml), (root) => {
        expect(() => tryDecode(() => read(root))).not.toThrow();
      }),
      { seed: 3, numRuns: 40 },
    );
  });
});

describe('mcptt-info', () => {
  const info = (params: string) =>
    readMcpttInfo(
      parseXml(
        Buffer.from(
          `<mcpttinfo xmlns="${Namespace.mcpttInfo}"><mcptt-Params>${params}</mcptt-Params></mcpttinfo>`,
        ),
      ),
    );

  it('is written in schema order, whatever the order of the model', () => {
    expect(
      serializeXml(writeMcpttInfo({ notifyRemoteUser: false, alert: true, sessionType: 'chat' })).toString(),
    ).toContain(
      '<mcptt-Params><session-type>chat</session-type>' +
        '<alert-ind type="Normal"><mcpttBoolean>true</mcpttBoolean></alert-ind>' +
        '<anyExt><notify-remote-user>false</notify-remote-user></anyExt></mcptt-Params>',
    );
  });

  it('is read in any order, past unknown elements', () => {
    expect(info('<new/><broadcast-ind> 1 </broadcast-ind><session-type>chat</session-type>')).toStrictEqual({
      sessionType: 'chat',
      broadcast: true,
    });
  });

  it('names what it cannot read', () => {
    expect(() => info('<broadcast-ind>yes</broadcast-ind>')).toThrow(
      '<broadcast-ind> is not a boolean: "yes"',
    );
    expect(() => info('<alert-ind>true</alert-ind>')).toThrow('<alert-ind> lacks <mcpttBoolean>');
    expect(() => readMcpttInfo(writeMcdataInfo({}))).toThrow('found <mcdatainfo>');
  });
});

describe('coordinates', () => {
  it.each([
    [
      { latitude: 45, longitude: 90 },
      { latitude: 0x400000, longitude: 0x400000 },
    ],
    [
      { latitude: -45, longitude: -90 },
      { latitude: 0xc00000, longitude: 0xc00000 },
    ],
    [
      { latitude: 90, longitude: -0.00001 },
      { latitude: 0x7fffff, longitude: 0xffffff },
    ],
  ])('codes %o', (degrees, codes) => {
    expect(encodeCoordinate(degrees)).toEqual(codes);
    expect(decodeCoordinate(codes).latitude).toBeCloseTo(degrees.latitude, 4);
    expect(decodeCoordinate(codes).longitude).toBeCloseTo(degrees.longitude, 4);
  });

  it('refuses swapped values', () => {
    expect(() => encodeCoordinate({ latitude: 139, longitude: 35 })).toThrow('latitude 139');
  });
});
