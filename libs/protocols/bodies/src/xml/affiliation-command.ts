import { child, children, elementsOf, type XmlElement } from '@mcx/xml-security';
import { Namespace } from '../constants';
import { DocumentReader, nonEmpty } from './reader';

/** Group IDs. MCPTT and MCData share the schema. */
export interface AffiliationCommand {
  affiliate?: string[];
  deaffiliate?: string[];
}

const el = elementsOf(Namespace.affiliationCommand);
const reader = new DocumentReader('TS 24.379 F.4');

export function writeAffiliationCommand({ affiliate, deaffiliate }: AffiliationCommand): XmlElement {
  const command = (name: string, groups: string[] = []) =>
    el.optional(name, nonEmpty(groups.map((group) => el('group', group))));
  return el('command-list', [command('affiliate', affiliate), command('de-affiliate', deaffiliate)]);
}

export function readAffiliationCommand(root: XmlElement): AffiliationCommand {
  reader.root(root, 'command-list', Namespace.affiliationCommand);
  const groups = (name: string) =>
    nonEmpty(children(child(root, name), 'group').map((group) => reader.text(group)));
  return { affiliate: groups('affiliate'), deaffiliate: groups('de-affiliate') };
}
