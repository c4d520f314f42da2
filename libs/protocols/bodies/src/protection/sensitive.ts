import { MediaType } from '../constants';

const within = (parent: string, names: string[]) => names.map((name) => `${parent}/${name}`);

const LOCATION_REPORT = within('Report/CurrentLocation', [
  'CurrentServingEcgi',
  'NeighbouringEcgi',
  'MbmsSaId',
  'MbsfnArea',
  'CurrentCoordinate/longitude',
  'CurrentCoordinate/latitude',
]);

const SENSITIVE = new Map<string, string[]>([
  [
    MediaType.mcpttInfo,
    within('mcptt-Params', [
      'mcptt-access-token',
      'mcptt-request-uri',
      'mcptt-calling-user-id',
      'mcptt-called-party-id',
      'mcptt-calling-group-id',
      'emergency-ind',
      'alert-ind',
      'imminentperil-ind',
      'originated-by',
      'mcptt-client-id',
      'anyExt/functional-alias-URI',
      'anyExt/non-acknowledged-user',
    ]),
  ],
  [
    MediaType.mcdataInfo,
    within('mcdata-Params', [
      'mcdata-access-token',
      'mcdata-request-uri',
      'mcdata-controller-psi',
      'mcdata-calling-user-id',
      'mcdata-called-party-id',
      'mcdata-calling-group-id',
      'alert-ind',
      'originated-by',
      'mcdata-client-id',
      'anyExt/functional-alias-URI',
      'anyExt/called-functional-alias-URI',
    ]),
  ],
  [MediaType.mcpttLocationInfo, LOCATION_REPORT],
  [MediaType.mcdataLocationInfo, LOCATION_REPORT],
  [MediaType.xcapDiff, ['xcap-diff']],
  [
    MediaType.pidf,
    [
      'presence/@entity',
      'tuple/@id',
      'affiliation/@group',
      'affiliation/@client',
      'functionalAlias/@functionalAliasID',
    ],
  ],
  [MediaType.conferenceInfo, ['conference-info/@entity', 'user/@entity']],
]);

/** The sender's choice: the content of the root, the content of every list, or the URI of every entry. */
export const RESOURCE_LISTS_FORMS = ['root', 'lists', 'entries'] as const;
export type ResourceListsForm = (typeof RESOURCE_LISTS_FORMS)[number];

const RESOURCE_LISTS = { root: ['resource-lists'], lists: ['list'], entries: ['entry/@uri'] };

/** Selects what the approved suite encrypts in a body of this type, and wants encrypted by the UE. */
export function sensitiveItems(type: string, form: ResourceListsForm = 'root'): string[] {
  return type === MediaType.resourceLists ? RESOURCE_LISTS[form] : (SENSITIVE.get(type) ?? []);
}
