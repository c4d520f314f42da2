import { expect, it } from 'vitest';
import { markFields } from './marks';

const finding = (path, received = 'x') =>
  ({ severity: 'error', path, expected: 'y', received, clause: 'RFC 1' }) as const;

/** Where the findings landed, with `?` after a field that is not in the message. */
const places = (fields, prefix = '') =>
  fields.flatMap(({ name, value, missing, findings, children }) => [
    ...findings.map(() => `${prefix}${name}${missing ? '?' : `=${value}`}`),
    ...places(children, `${prefix}${name}/`),
  ]);

const fields = [
  { name: 'Contact', value: 'c', children: [{ name: '+g.3gpp.mcptt', value: 'on' }] },
  { name: 'Security-Client', value: 'a', children: [{ name: 'alg', value: 'md5' }] },
  { name: 'Security-Client', value: 'b', children: [{ name: 'alg', value: 'sha' }] },
];

it.each([
  ['a name with dots', finding('Contact.+g.3gpp.mcptt'), 'Contact/+g.3gpp.mcptt=on'],
  ['the repeated field that has the value', finding('Security-Client.alg', 'sha'), 'Security-Client/alg=sha'],
  ['a row of its own within the parent', finding('Contact.+g.3gpp.icsi-ref'), 'Contact/+g.3gpp.icsi-ref?'],
  ['a row of its own at the top', finding('Contacts'), 'Contacts?'],
])('puts a finding on %s', (_, given, place) => {
  expect(places(markFields(fields, [given]))).toEqual([place]);
});
