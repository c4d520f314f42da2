// What the service configurations of MCPTT and MCData have in common, each in its own namespace.
import type { Identities } from '@mcx/parameters';
import { fields } from '@mcx/service-kit';
import type { Service } from '@mcx/upper-tester';
import type { ElementFactory, XmlElement } from '@mcx/xml-security';

export const SIGNALLING_PROTECTION = { 'confidentiality-protection': true, 'integrity-protection': true };

export const serviceConfiguration = (
  el: ElementFactory,
  { domain }: Identities,
  content: XmlElement[],
): XmlElement => el('service-configuration-info', [el('service-configuration-params', content, { domain })]);

export function functionalAliases(
  el: ElementFactory,
  service: Service,
  ids: Identities,
  priority?: number,
): XmlElement {
  const alias = fields(el, {
    'functional-alias': ids.functionalAlias,
    'max-simultaneous-activations': 1,
    'allow-takeover': true,
    [`${service}-user-list`]: [el('entry', [el('uri-entry', ids.users.A)])],
    'functional-alias-priority': priority,
  });
  return el('functional-alias-list', [el('functional-alias-entry', alias)]);
}
