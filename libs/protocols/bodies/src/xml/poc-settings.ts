import { child, children, elementsOf, path, type XmlElement } from '@mcx/xml-security';
import { Namespace } from '../constants';
import { DocumentReader } from './reader';

export interface PocEntity {
  id: string;
  answerMode?: 'automatic' | 'manual';
  userProfileIndex?: number;
  /** Release 18; the approved suite refuses it. */
  multiplexSupport?: boolean;
}

export interface PocSettings {
  entities: PocEntity[];
}

const poc = elementsOf(Namespace.pocSettings);
const mc = elementsOf(Namespace.mcSettings);
const reader = new DocumentReader('RFC 4354 6.1');

export function writePocSettings({ entities }: PocSettings): XmlElement {
  return poc('poc-settings', entities.map(writeEntity));
}

function writeEntity({ id, answerMode, userProfileIndex, multiplexSupport }: PocEntity): XmlElement {
  const index = mc.optional('user-profile-index', userProfileIndex);
  const settings = [
    answerMode && poc('am-settings', [poc('answer-mode', answerMode)]),
    index && mc('selected-user-profile-index', [index]),
    mc.optional('multiplex-support', multiplexSupport),
  ];
  return poc('entity', settings, { id });
}

export function readPocSettings(root: XmlElement): PocSettings {
  return {
    entities: children(reader.root(root, 'poc-settings', Namespace.pocSettings), 'entity').map(readEntity),
  };
}

function readEntity(entity: XmlElement): PocEntity {
  const extension = (name: string) => child(entity, name, Namespace.mcSettings);
  return {
    id: reader.attribute(entity, 'id'),
    answerMode: reader.oneOf(reader.text(path(entity, 'am-settings', 'answer-mode')), [
      'automatic',
      'manual',
    ]),
    userProfileIndex: reader.integer(child(extension('selected-user-profile-index'), 'user-profile-index')),
    multiplexSupport: reader.boolean(extension('multiplex-support')),
  };
}
