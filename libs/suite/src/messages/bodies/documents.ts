import {
  absent,
  equals,
  type Field,
  has,
  holds,
  nonEmpty,
  only,
  optional,
  present,
  presentIf,
  type Rule,
  type Shape,
  showing,
  single,
} from '@mcx/engine';
import { USER_PROFILE_INDEX } from '@mcx/parameters';
import { quirk, waivable } from '../standing';
import { exactly } from '../values';
import { xmlPart } from './protection';

const elementsOf = ({ children }: Field): string[] =>
  children.map(({ name }) => name).filter((name) => !name.startsWith('@'));

/** It may have any attributes. */
const bare = showing(
  (entry) => elementsOf(entry).join(', '),
  holds('no child elements', (entry) => elementsOf(entry).length === 0),
);

/** One unnamed list of bare entries, which `entries` judges as a whole. */
export function resourceListsOf(table: string, entries: Rule): Rule {
  const list = only({ entry: has({ '@uri': present() }, bare) }, entries);
  return xmlPart(`TS 37.579-1 table ${table}`, { 'resource-lists': only({ list: single(list) }) });
}

export const entriesOf = (...uris: (string | undefined)[]): Rule => exactly('entry', ['@uri'], uris);

export const resourceLists = (...uris: (string | undefined)[]): Rule =>
  resourceListsOf('5.5.3.3.1-1', entriesOf(...uris));

export const pocSettings = xmlPart('TS 37.579-1 table 5.5.3.11-1', {
  'poc-settings': has({
    entity: single(
      only({
        '@id': present(),
        'am-settings': has({ 'answer-mode': nonEmpty() }),
        'isb-settings': absent(),
        'ipab-settings': absent(),
        'sss-settings': absent(),
        'mcs:selected-user-profile-index': single(has({ 'user-profile-index': equals(USER_PROFILE_INDEX) })),
        'mcs:multiplex-support': quirk('no-multiplex-support', absent()),
      }),
    ),
  }),
});

export const affiliationCommand = (group: string | undefined): Rule =>
  xmlPart('TS 37.579-1 table 5.5.3.7-1', {
    'command-list': only({ affiliate: single(only({ group: single(equals(group)) })) }),
  });

interface PresenceOwner {
  readonly user: string | undefined;
  readonly clientId: string | undefined;
}

const presence = ({ user, clientId }: PresenceOwner, status: Shape, requestId: string): Rule =>
  xmlPart('TS 37.579-1 table 5.5.3.5.1-1', {
    presence: only({
      '@entity': equals(user),
      tuple: single(only({ '@id': equals(clientId), status: only(status) })),
      [requestId]: nonEmpty(),
    }),
  });

/** `affiliate` false withdraws every affiliation. */
export const affiliationPresence = (
  owner: PresenceOwner,
  group: string | undefined,
  affiliate: boolean,
): Rule =>
  presence(
    owner,
    { 'aff:affiliation': presentIf(affiliate, single(only({ '@group': equals(group) }))) },
    'aff:p-id',
  );

/** The alias is named for activation and deactivation alike: only Expires differs. */
export const aliasPresence = (owner: PresenceOwner, alias: string | undefined): Rule =>
  presence(
    owner,
    { 'fa:functionalAlias': single(only({ '@functionalAliasID': equals(alias) })) },
    'fa:p-id-fa',
  );

const coordinate = only({
  '@type': waivable('xml-encryption', equals('Encrypted')),
  threebytes: single(nonEmpty()),
});

export const emergencyLocationReport = xmlPart('TS 37.579-1 table 5.5.3.4.1-1', {
  'location-info': only({
    Report: only({
      '@ReportType': equals('Emergency'),
      CurrentLocation: has({
        CurrentCoordinate: optional(only({ longitude: coordinate, latitude: coordinate })),
      }),
    }),
  }),
});
