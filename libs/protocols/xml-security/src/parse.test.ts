import { tryDecode } from '@mcx/wire';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  attribute,
  child,
  children,
  elementsOf,
  parseXml,
  path,
  serializeXml,
  XSI_NAMESPACE,
  type XmlElement,
} from './index';

const parse = (text: string) => parseXml(Buffer.from(text));
const a = elementsOf('urn:a');
const b = elementsOf('urn:b');

describe('parseXml', () => {
  it('gives one tree for every spelling', () => {
    const tree = a('root', [a('item', 'x < y', { n: 1 }), b('other')]);
    expect(parse('<root xmlns="urn:a"><item n="1">x &lt; y</item><other xmlns="urn:b"/></root>')).toEqual(
      tree,
    );
    expect(
      parse(`<?xml version="1.0"?>\r\n<!-- <!DOCTYPE & --><p:root xmlns:p="urn:a" xmlns="urn:b">
        <p:item n = '1'>&#x78; <![CDATA[<]]><!-- c --> &#121;</p:item ><?pi?><other></other></p:root>\n`),
    ).toEqual(tree);
  });

  const declared = (encoding: string) => `<?xml version="1.0" encoding="${encoding}"?><a>é\u0085</a>`;
  it.each([
    ['UTF-8 with a BOM', Buffer.from(`\uFEFF${declared('utf-8')}`)],
    ['UTF-16LE', Buffer.from(`\uFEFF${declared('UTF-16')}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\uFEFF${declared('UTF-16')}`, 'utf16le').swap16()],
    ['Latin-1', Buffer.from(declared('ISO-8859-1'), 'latin1')],
  ])('reads %s', (_name, bytes) => {
    expect(parseXml(bytes).text).toBe('é\u0085');
  });

  it.each([
    ['', 0, /missing root/],
    ['<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>', 0, /DOCTYPE/],
    ['<a>é & b</a>', 6, /"&"/],
    ['\uFEFF<a b="&nbsp;"/>', 9, /"&"/],
    ['<a>&#0;</a>', 3, /"&"/],
    ['<a>\x01</a>', 3, /character/],
    ['<a>]]></a>', 3, /]]>/],
    ['<a><b></a>', 6, /matches no start tag/],
    ['<a></a></a>', 7, /matches no start tag/],
    ['<a><b/>', 7, /<a> is not closed/],
    ['<a b=c/>', 0, /malformed/],
    ['<a/ >', 0, /malformed/],
    ['<a/>x', 4, /outside the root/],
    ['<a/><b/>', 4, /Only one element/],
    ['<a>é\r\n <p:b/></a>', 8, /undeclared prefix/],
    ['<a p:b=""/>', 0, /undeclared prefix/],
    ['<a xmlns:p=""/>', 0, /illegal declaration/],
    ['<a xmlns:xml="u"/>', 0, /illegal declaration/],
    ['<a b="" b=""/>', 0, /redefined/],
    ['<a><1/></a>', 3, /tagName/],
    ['<a><!-- -- --></a>', 3, /comment/],
    [' <?xml version="1.0"?><a/>', 1, /declaration/],
    [declared('EBCDIC'), 30, /unsupported encoding/],
    [declared('UTF-16'), 30, /not so encoded/],
    ['<a>'.repeat(33) + '</a>'.repeat(33), 96, /32 deep/],
  ])('refuses %j', (text, offset, reason) => {
    expect(tryDecode(() => parse(text)).defect).toMatchObject({
      offset,
      reason: expect.stringMatching(reason),
    });
  });

  it('locates octets that are not UTF-8', () => {
    expect(() => parseXml(Buffer.from('<a>\xe9</a>', 'latin1'))).toThrow('not UTF-8 at offset 3');
  });

  it('gives a tree or a located DecodeError for anything', () => {
    const pieces = `<a|<p:b|</a>|</p:b>|>|/>| xmlns:p="u"| xmlns=""| x='|'|"|&|&#x1;|<!--|-->|<![CDATA[|]]>|<?xml |?>|\n|é`;
    const soup = fc.array(fc.constantFrom(...pieces.split('|')), { maxLength: 12 });
    const input = fc.oneof(
      soup.map((items) => Buffer.from(items.join(''))),
      soup.map((items) => Buffer.from(`<a>${items.join('')}</a>`)),
      fc.uint8Array().map((octets) => Buffer.from(octets)),
    );
    fc.assert(
      fc.property(input, (bytes) => (tryDecode(() => parseXml(bytes)).defect?.offset ?? 0) <= bytes.length),
      { seed: 1, numRuns: 3000 },
    );
  });
});

describe('serializeXml', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a &<>"\'\t\r\n]é\u2028\uFFFD😀') });
  const namespace = fc.constantFrom('', 'urn:a', 'urn:b?x&y');
  const name = fc.constantFrom('a', 'b-c', 'É');
  const attributes = fc.uniqueArray(fc.record({ name, namespace, value: text }), {
    selector: (item) => item.name,
  });
  const tree = (depth: number): fc.Arbitrary<XmlElement> => {
    const leaf = fc.record({ name, namespace, attributes, text, children: fc.constant<XmlElement[]>([]) });
    if (depth === 0) return leaf;
    const content = fc.array(tree(depth - 1), { maxLength: 3 });
    return fc.oneof(
      leaf,
      fc.record({ name, namespace, attributes, text: fc.constant(''), children: content }),
    );
  };

  it('writes any tree so that it reads back', () => {
    fc.assert(
      fc.property(tree(3), fc.boolean(), (root, prefixed) => {
        expect(parseXml(serializeXml(root, { prefixed }))).toEqual(root);
      }),
      { seed: 2 },
    );
  });

  it('keeps xsi:type pointing at the same type', () => {
    const root = a('root', [a('own', [], { 'xsi:type': 'T' }), a('other', [], { 'xsi:type': '{urn:b}T' })]);
    const prefixed = serializeXml(root, { prefixed: true });
    expect(prefixed.toString()).toContain(`<ns1:own xmlns:xsi="${XSI_NAMESPACE}" xsi:type="ns1:T"/>`);
    expect(prefixed.toString()).not.toContain('xmlns=');
    expect([parseXml(prefixed), parseXml(serializeXml(root))]).toEqual([root, root]);
  });

  it('refuses a character that XML cannot hold', () => {
    expect(() => serializeXml(a('root', '\0'))).toThrow('does not allow');
  });
});

describe('building and querying', () => {
  it('drops what is undefined and keeps namespaces apart', () => {
    const root = a(
      'root',
      [b('x', 'foreign'), a.optional('x', undefined), a('x', [a.optional('y', false)])],
      {
        absent: undefined,
        n: 0,
      },
    );
    expect(children(root, 'x')).toHaveLength(1);
    expect(child(root, 'x', 'urn:b')?.text).toBe('foreign');
    expect(path(root, 'x', 'y')?.text).toBe('false');
    expect([attribute(root, 'n'), attribute(root, 'absent')]).toEqual(['0', undefined]);
  });
});
