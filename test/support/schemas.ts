import { readdirSync, readFileSync } from 'node:fs';
import {
  XmlBufferInputProvider,
  XmlDocument,
  XmlLibError,
  xmlRegisterInputProvider,
  XsdValidator,
} from 'libxml2-wasm';
import { shared } from './prerequisites';

/** Extensions sit in lax wildcards, which check nothing unless their schemas are loaded too. */
const EXTENSIONS: Record<string, RegExp> = {
  'urn:ietf:params:xml:ns:pidf': /PresInfo/,
  'urn:ietf:params:xml:ns:conference-info': /ConfInfo/,
  'urn:ietf:params:xml:ns:xcap-diff': /GKTP/,
  'urn:oma:params:xml:ns:poc:poc-settings': /poc-settings/,
  'urn:oma:xml:poc:list-service': /mcptt-group|xdm_|GKTP/,
  'urn:3gpp:ns:mcpttGMOP:1.0': /mcptt-group|xdm_|GKTP/,
  'urn:3gpp:ns:mcsecKMSInterface:1.0': /KMSInterface-extensions/,
};

interface Schema {
  file: string;
  namespace: string;
}

let schemas: Schema[] | undefined;
const validators = new Map<string, XsdValidator>();

/**
 * OMA's list-service has an optional ruleset just before a wildcard that matches it too, which libxml2
 * refuses as ambiguous. The wildcard alone allows the same documents, and still validates the ruleset.
 */
function readSchema(file: string): Buffer {
  const content = readFileSync(shared('spec/xsd', file));
  if (!file.startsWith('poc_listService')) return content;
  const text = content.toString('latin1');
  return Buffer.from(text.replace('<xs:element ref="cr:ruleset" minOccurs="0"/>', ''), 'latin1');
}

/** Imports are served from memory, by file name. */
function loadSchemas(): Schema[] {
  const files = readdirSync(shared('spec/xsd')).map((file) => [file, readSchema(file)] as const);
  xmlRegisterInputProvider(new XmlBufferInputProvider(Object.fromEntries(files)));
  return files.flatMap(([file, content]) => {
    const namespace = /targetNamespace\s*=\s*["']([^"']+)/.exec(content.toString())?.[1];
    return namespace ? [{ file, namespace }] : [];
  });
}

function compile(namespace: string): XsdValidator {
  schemas ??= loadSchemas();
  // MCVideo's and MCData's regroup schemas share the namespace of MCPTT's.
  const [main, rival] = schemas.filter(
    (schema) => schema.namespace === namespace && !/^TS2428._preconfigured/.test(schema.file),
  );
  if (!main) throw new Error(`No schema has the namespace "${namespace}"`);
  if (rival) throw new Error(`Several schemas have the namespace "${namespace}"`);
  const extensions = schemas.filter(
    ({ file }) => file === 'xenc-schema.xsd' || EXTENSIONS[namespace]?.test(file),
  );
  const imports = [...new Set([main, ...extensions])].map(
    (schema) => `<import namespace="${schema.namespace}" schemaLocation="${schema.file}"/>`,
  );
  const all = `<schema xmlns="http://www.w3.org/2001/XMLSchema">${imports.join('')}</schema>`;
  return XsdValidator.fromDoc(XmlDocument.fromString(all));
}

/**
 * What libxml2 finds wrong with a document, by the schemas in ../shared/spec/xsd for its root's namespace.
 * Throws if the document is ill-formed or no schema has that namespace.
 */
export function validate(xml: Buffer): string[] {
  const document = XmlDocument.fromBuffer(xml);
  try {
    const namespace = document.root.namespaceUri;
    const validator = validators.get(namespace) ?? compile(namespace);
    validators.set(namespace, validator);
    return errorsOf(validator, document);
  } finally {
    document.dispose();
  }
}

function errorsOf(validator: XsdValidator, document: XmlDocument): string[] {
  try {
    validator.validate(document);
    return [];
  } catch (error) {
    if (!(error instanceof XmlLibError)) throw error;
    return error.details.map(({ message }) => message.trim());
  }
}
