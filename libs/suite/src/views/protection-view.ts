import type { OpenedXml } from '@mcx/bodies';
import { field, type Fields, group } from '@mcx/engine';
import type { EncryptedItem, SignatureEvidence } from '@mcx/xml-security';
import { xmlField } from './xml-view';

/** What a check says when the secret for it is not at hand. */
export const UNVERIFIED = 'unverified';

export const validity = (valid: boolean | undefined): string =>
  valid === undefined ? UNVERIFIED : valid ? 'valid' : 'invalid';

const lastName = (path: string): string => path.slice(path.lastIndexOf('/') + 1).replace(/\[\d+\]$/, '');

function envelope(item: EncryptedItem): Fields {
  if (item.kind === 'element') return xmlField(item.encryptedData, item.encryptedData.namespace);
  const { value, fields, host, urlSafe } = item.uri;
  return field(
    'uri',
    value,
    field('fields', fields.map(({ name }) => name).join(';')),
    fields.map(({ name, value }) => field(name, value)),
    field('host', host),
    field('alphabet', urlSafe ? 'URL-safe' : 'ordinary'),
  );
}

/** A child for each item that is, or should be, encrypted. */
export const encryptionField = ({ encrypted, inClear, overEncrypted }: OpenedXml): Fields => [
  group(
    'encryption',
    inClear.map((path) => field(lastName(path), 'in clear')),
    encrypted.map((item) =>
      field(lastName(item.path), 'reason' in item ? item.reason : 'encrypted', envelope(item)),
    ),
  ),
  overEncrypted.map((path) => field('needless encryption', lastName(path))),
];

export function signatureField({ element, digest, value }: SignatureEvidence): Fields {
  const outcome = (check: typeof digest | typeof value): string =>
    'reason' in check ? check.reason : check.outcome === 'valid' ? 'valid' : UNVERIFIED;
  const { children } = xmlField(element, element.namespace);
  return group('signature', field('digest', outcome(digest)), field('value', outcome(value)), children);
}
