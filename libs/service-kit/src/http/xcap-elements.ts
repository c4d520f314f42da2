// What the configuration and group documents have in common.
import { type ElementFactory, elementsOf, type XmlContent, type XmlElement } from '@mcx/xml-security';

const policy = elementsOf('urn:ietf:params:xml:ns:common-policy');

/** An element for each property, in their order. An undefined value gives none. */
export const fields = (el: ElementFactory, values: Record<string, XmlContent | undefined>): XmlElement[] =>
  Object.entries(values).flatMap(([name, content]) => el.optional(name, content) ?? []);

/** One rule without conditions (RFC 4745). */
export const ruleset = (actions: XmlElement[]): XmlElement =>
  policy('ruleset', [policy('rule', [policy('actions', actions)], { id: 'rule1' })]);
