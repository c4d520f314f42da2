import { child, children, elementsOf, type XmlElement } from '@mcx/xml-security';
import { Namespace } from '../constants';
import { readGktps, writeGktps, type Gktps } from './gktps';
import { DocumentReader, nonEmpty } from './reader';

export interface XcapDiff {
  xcapRoot: string;
  documents?: { selector: string; newEtag?: string; previousEtag?: string }[];
  /** `gktps` is absent if the element is gone or holds something else. */
  elements?: { selector: string; gktps?: Gktps }[];
}

const el = elementsOf(Namespace.xcapDiff);
const reader = new DocumentReader('RFC 5874 3');

export function writeXcapDiff({ xcapRoot, documents = [], elements = [] }: XcapDiff): XmlElement {
  const changes = [
    ...documents.map(({ selector, newEtag, previousEtag }) =>
      el('document', [], { sel: selector, 'new-etag': newEtag, 'previous-etag': previousEtag }),
    ),
    ...elements.map(({ selector, gktps }) => el('element', [gktps && writeGktps(gktps)], { sel: selector })),
  ];
  return el('xcap-diff', changes, { 'xcap-root': xcapRoot });
}

export function readXcapDiff(root: XmlElement): XcapDiff {
  reader.root(root, 'xcap-diff', Namespace.xcapDiff);
  const documents = children(root, 'document').map((document) => ({
    selector: reader.attribute(document, 'sel'),
    newEtag: reader.optionalAttribute(document, 'new-etag'),
    previousEtag: reader.optionalAttribute(document, 'previous-etag'),
  }));
  const elements = children(root, 'element').map((element) => {
    const gktps = child(element, 'GKTPs', Namespace.gktp);
    return { selector: reader.attribute(element, 'sel'), gktps: gktps && readGktps(gktps) };
  });
  return {
    xcapRoot: reader.attribute(root, 'xcap-root'),
    documents: nonEmpty(documents),
    elements: nonEmpty(elements),
  };
}
