import { child, children, elementsOf, type XmlElement } from '@mcx/xml-security';
import { Namespace } from '../constants';
import { DocumentReader, nonEmpty, upperHex } from './reader';

/** A group key transport payload. */
export interface Gktp {
  id: string;
  mikey: Buffer;
}

/** The payloads that carry a group's GMKs, and those of the temporary groups it is part of. */
export interface Gktps {
  gmk: Gktp[];
  regrouped?: { temporaryGroupId: string; gmk: Gktp[] }[];
}

const REGROUPED = 'on-network-regrouped-GKTPs';
const TEMPORARY_GROUP = 'temporary-MCPTT-group-ID';

const el = elementsOf(Namespace.gktp);
const reader = new DocumentReader('TS 24.481 7.7');

const writePayloads = (payloads: Gktp[]) =>
  payloads.map(({ id, mikey }) => el('GKTP', upperHex(mikey), { id }));

const readPayloads = (parent: XmlElement | undefined): Gktp[] =>
  children(parent, 'GKTP').map((gktp) => ({ id: reader.attribute(gktp, 'id'), mikey: reader.hex(gktp) }));

export function writeGktps({ gmk, regrouped = [] }: Gktps): XmlElement {
  const temporary = regrouped.map((group) =>
    el(REGROUPED, writePayloads(group.gmk), { [TEMPORARY_GROUP]: group.temporaryGroupId }),
  );
  return el('GKTPs', [el('GMK-GKTPs', [...writePayloads(gmk), ...temporary])]);
}

export function readGktps(root: XmlElement): Gktps {
  const payloads = child(reader.root(root, 'GKTPs', Namespace.gktp), 'GMK-GKTPs');
  const regrouped = children(payloads, REGROUPED).map((group) => ({
    temporaryGroupId: reader.attribute(group, TEMPORARY_GROUP),
    gmk: readPayloads(group),
  }));
  return { gmk: readPayloads(payloads), regrouped: nonEmpty(regrouped) };
}
