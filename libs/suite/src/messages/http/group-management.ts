// A group management client's changes at the GMS. What is left undefined is the client's choice.
import { unescape } from 'node:querystring';
import { Icsi, MediaType } from '@mcx/bodies';
import {
  absent,
  cite,
  equals,
  equalsIgnoringCase,
  expect,
  fieldAt,
  has,
  holds,
  nonEmpty,
  oneOf,
  present,
  type Rule,
  satisfies,
  type Shape,
  showing,
  single,
  some,
  type Template,
} from '@mcx/engine';
import { entriesOf } from '../bodies/documents';
import type { Context } from '../context';
import { bearer } from './request';

export const GROUP_USAGE = 'org.openmobilealliance.groups';

export interface ExpectedGroup {
  /** The IDs that it may have; an empty one asks the GMS for a proposal. */
  readonly ids?: readonly string[];
  /** Its users, or the groups that a temporary group combines. */
  readonly members?: readonly string[];
}

/** A document of any name, in the tree of the group creation XUI. */
function creationTarget({ ids, parameters }: Context): Rule {
  const xui = parameters.px_MCX_GroupCreationXUI;
  if (ids.gmsXcapRoot === undefined || xui === undefined) return present();
  const folder = `${ids.gmsXcapRoot}/${GROUP_USAGE}/users/${xui}/`;
  return satisfies(`${folder}<name>`, (value) => {
    const cut = value.lastIndexOf('/') + 1;
    return cut < value.length && unescape(value.slice(0, cut)) === folder;
  });
}

const mcpttService = showing(
  ({ children }) => fieldAt(children, '@enabler')?.value ?? 'no enabler',
  has(
    { 'group-media': has({ 'mcpttgi:mcptt-speech': present() }) },
    holds(`the enabler ${Icsi.mcptt}`, ({ children }) => fieldAt(children, '@enabler')?.value === Icsi.mcptt),
  ),
);

function groupDocument({ ids }: ExpectedGroup, content: Shape): Rule {
  const service = has({
    '@uri': ids ? { ...oneOf(ids), expected: ids.map((id) => id || 'empty').join(' or ') } : present(),
    // Without a case, the group may be for another service.
    'oxe:supported-services': cite('TS 24.481 7.2.8', has({ service: ids ? some(mcpttService) : present() })),
    ...content,
  });
  return single(has({ 'list-service': single(service) }));
}

export const groupCreation = (context: Context, group: ExpectedGroup): Template =>
  expect('TS 24.481 6.3.2.2', {
    target: creationTarget(context),
    ...bearer,
    'Content-Type': equalsIgnoringCase(MediaType.group),
    body: present(),
    'poc:group': groupDocument(group, { list: group.members && entriesOf(...group.members) }),
  });

export function temporaryGroupFormation(context: Context, group: ExpectedGroup): Template {
  const { members } = group;
  const listed = members ? [oneOf(members), ...members.map((each) => some(equals(each)))] : nonEmpty();
  const temporary = has({ 'constituent-MCPTT-group-IDs': has({ 'constituent-MCPTT-group-ID': listed }) });
  const creation = has({
    'poc:group': groupDocument(group, { 'mcpttgi:on-network-temporary': single(temporary) }),
  });
  return expect('TS 24.481 6.3.14.2', {
    target: creationTarget(context),
    ...bearer,
    'Content-Type': equalsIgnoringCase(MediaType.gmop),
    body: present(),
    'gmop:document': has({ request: has({ 'group-regroup-creation': single(creation) }) }),
  });
}

/** `documents` are the URIs by which the temporary group is known. */
export const temporaryGroupTeardown = (documents: readonly string[]): Template =>
  expect('TS 24.481 6.3.15.2', {
    target: satisfies(documents.join(' or '), (value) =>
      documents.some((each) => unescape(each) === unescape(value)),
    ),
    ...bearer,
    body: absent(),
  });
