import { child, children, elementsOf, type XmlElement } from '@mcx/xml-security';
import { Namespace, type Service } from '../constants';
import { DocumentReader, nonEmpty } from './reader';

const AFFILIATION_STATES = ['affiliating', 'affiliated', 'deaffiliating'] as const;
const ALIAS_STATES = ['activating', 'activated', 'deactivating', 'take-over-possible'] as const;

export interface Affiliation {
  group?: string;
  client?: string;
  status?: (typeof AFFILIATION_STATES)[number];
  expires?: string;
}

export interface FunctionalAlias {
  id?: string;
  user?: string;
  status?: (typeof ALIAS_STATES)[number];
  expires?: string;
}

export interface PresenceTuple {
  /** The client ID. It is a URN, although the PIDF schema wants an XML name here. */
  id: string;
  affiliations?: Affiliation[];
  functionalAliases?: FunctionalAlias[];
}

/** PIDF as extended for affiliation (TS 24.379 9.3.1) and functional aliases (9A.3.1). */
export interface Presence {
  entity: string;
  tuples: PresenceTuple[];
  /** `p-id`: identifies an affiliation PUBLISH. */
  publicationId?: string;
  /** `p-id-fa`: identifies a functional alias PUBLISH. */
  aliasPublicationId?: string;
}

const pidf = elementsOf(Namespace.pidf);
const reader = new DocumentReader('RFC 3863 4.1');

export function writePresence(presence: Presence, service: Service): XmlElement {
  const affiliation = elementsOf(Namespace[`${service}Affiliation`]);
  const alias = elementsOf(Namespace[`${service}FunctionalAlias`]);
  const tuples = presence.tuples.map(({ id, affiliations = [], functionalAliases = [] }) => {
    const states = [
      ...affiliations.map((item) => affiliation('affiliation', [], { ...item })),
      ...functionalAliases.map(({ id, ...rest }) =>
        alias('functionalAlias', [], { functionalAliasID: id, ...rest }),
      ),
    ];
    return pidf('tuple', [pidf('status', states)], { id });
  });
  const publication = [
    affiliation.optional('p-id', presence.publicationId),
    alias.optional('p-id-fa', presence.aliasPublicationId),
  ];
  return pidf('presence', [...tuples, ...publication], { entity: presence.entity });
}

export function readPresence(root: XmlElement, service: Service): Presence {
  const affiliations = Namespace[`${service}Affiliation`];
  const aliases = Namespace[`${service}FunctionalAlias`];
  const tuples = children(reader.root(root, 'presence', Namespace.pidf), 'tuple').map((tuple) => {
    const status = reader.child(tuple, 'status');
    return {
      id: reader.attribute(tuple, 'id'),
      affiliations: nonEmpty(children(status, 'affiliation', affiliations).map(readAffiliation)),
      functionalAliases: nonEmpty(children(status, 'functionalAlias', aliases).map(readAlias)),
    };
  });
  return {
    entity: reader.attribute(root, 'entity'),
    tuples,
    publicationId: reader.text(child(root, 'p-id', affiliations)),
    aliasPublicationId: reader.text(child(root, 'p-id-fa', aliases)),
  };
}

function readAffiliation(element: XmlElement): Affiliation {
  return {
    group: reader.optionalAttribute(element, 'group'),
    client: reader.optionalAttribute(element, 'client'),
    status: reader.oneOf(reader.optionalAttribute(element, 'status'), AFFILIATION_STATES),
    expires: reader.optionalAttribute(element, 'expires'),
  };
}

function readAlias(element: XmlElement): FunctionalAlias {
  return {
    id: reader.optionalAttribute(element, 'functionalAliasID'),
    user: reader.optionalAttribute(element, 'user'),
    status: reader.oneOf(reader.optionalAttribute(element, 'status'), ALIAS_STATES),
    expires: reader.optionalAttribute(element, 'expires'),
  };
}
