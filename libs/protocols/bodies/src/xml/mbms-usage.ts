import { child, children, elementsOf, path, type XmlElement } from '@mcx/xml-security';
import { Namespace } from '../constants';
import { DocumentReader, nonEmpty, upperHex } from './reader';

export interface MbmsAnnouncement {
  tmgi: Buffer;
  qci?: number;
  /** Without them the announcement is cancelled. */
  serviceAreas?: Buffer[];
  /** The number of the m-line of the general purpose subchannel, from 1. */
  generalPurposeLine?: number;
}

export interface MbmsListeningStatus {
  listening: boolean;
  sessionId?: string;
  generalPurpose?: boolean;
  tmgis: Buffer[];
}

export interface MbmsUsage {
  status?: MbmsListeningStatus;
  announcement?: MbmsAnnouncement;
  /** The message brings the MuSiK for all groups. */
  defaultMusik?: boolean;
}

const ROOT = 'mcptt-mbms-usage-info';
const el = elementsOf(Namespace.mbmsUsage);
const reader = new DocumentReader('TS 24.379 F.2');

export const writeMbmsUsage = ({ status, announcement, defaultMusik }: MbmsUsage): XmlElement =>
  el(ROOT, [
    status &&
      el('mbms-listening-status', [
        el('mbms-listening-status', status.listening ? 'listening' : 'not-listening'),
        el.optional('session-id', status.sessionId),
        el.optional('general-purpose', status.generalPurpose),
        ...status.tmgis.map((tmgi) => el('TMGI', upperHex(tmgi))),
      ]),
    announcement &&
      el('announcement', [
        el('TMGI', upperHex(announcement.tmgi)),
        el.optional('QCI', announcement.qci),
        el.optional(
          'mbms-service-areas',
          announcement.serviceAreas?.map((id) => el('mbms-service-area-id', upperHex(id))),
        ),
        el.optional('GPMS', announcement.generalPurposeLine),
      ]),
    el('version', 1),
    defaultMusik ? el('anyExt', [el('mbms-defaultMuSiK-download')]) : undefined,
  ]);

export function readMbmsUsage(root: XmlElement): MbmsUsage {
  reader.root(root, ROOT, Namespace.mbmsUsage);
  const [status, announcement] = [child(root, 'mbms-listening-status'), child(root, 'announcement')];
  const allHex = (parent: XmlElement | undefined, name: string) =>
    children(parent, name).map((each) => reader.hex(each));
  return {
    status: status && {
      listening:
        reader.oneOf(reader.text(reader.child(status, 'mbms-listening-status')), [
          'listening',
          'not-listening',
        ]) === 'listening',
      sessionId: reader.text(child(status, 'session-id')),
      generalPurpose: reader.boolean(child(status, 'general-purpose')),
      tmgis: allHex(status, 'TMGI'),
    },
    announcement: announcement && {
      tmgi: reader.hex(reader.child(announcement, 'TMGI')),
      qci: reader.integer(child(announcement, 'QCI')),
      serviceAreas: nonEmpty(allHex(child(announcement, 'mbms-service-areas'), 'mbms-service-area-id')),
      generalPurposeLine: reader.integer(child(announcement, 'GPMS')),
    },
    defaultMusik: path(root, 'anyExt', 'mbms-defaultMuSiK-download') && true,
  };
}
