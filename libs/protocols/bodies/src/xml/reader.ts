import { DecodeError } from '@mcx/wire';
import { attribute, child, hasEncryptedContent, parseEncryptedUri, type XmlElement } from '@mcx/xml-security';

type Optional = XmlElement | undefined;

/**
 * Reads typed values from one kind of document, and cites its clause in each DecodeError. A tree has no
 * positions, so those errors name the element and give offset 0. Unknown content is passed over.
 */
export class DocumentReader {
  constructor(private readonly clause: string) {}

  fail(reason: string): never {
    throw new DecodeError(reason, 0, this.clause);
  }

  root(element: XmlElement, name: string, namespace: string): XmlElement {
    if (element.name !== name || element.namespace !== namespace) {
      this.fail(`expected <${name}> in "${namespace}", found <${element.name}> in "${element.namespace}"`);
    }
    return this.clear(element);
  }

  clear(element: XmlElement): XmlElement {
    return hasEncryptedContent(element) ? this.fail(`<${element.name}> is still encrypted`) : element;
  }

  child(parent: XmlElement, name: string, namespace?: string): XmlElement {
    return child(this.clear(parent), name, namespace) ?? this.fail(`<${parent.name}> lacks <${name}>`);
  }

  attribute(element: XmlElement, name: string): string {
    return this.optionalAttribute(element, name) ?? this.fail(`<${element.name}> lacks "${name}"`);
  }

  optionalAttribute(element: Optional, name: string): string | undefined {
    const value = attribute(element, name)?.trim();
    return value && parseEncryptedUri(value) ? this.fail(`"${name}" is still encrypted`) : value;
  }

  text(element: XmlElement): string;
  text(element: Optional): string | undefined;
  text(element: Optional): string | undefined {
    return element && this.clear(element).text.trim();
  }

  boolean(element: XmlElement): boolean;
  boolean(element: Optional): boolean | undefined;
  boolean(element: Optional): boolean | undefined {
    return element && ['true', '1'].includes(this.matching(element, /^(true|false|1|0)$/, 'a boolean'));
  }

  integer(element: XmlElement): number;
  integer(element: Optional): number | undefined;
  integer(element: Optional): number | undefined {
    return element && Number(this.matching(element, /^\+?\d{1,15}$/, 'a non-negative integer'));
  }

  hex(element: XmlElement): Buffer {
    const text = this.matching(element, /^[0-9a-f]*$/i, 'hexadecimal');
    return text.length % 2 === 0
      ? Buffer.from(text, 'hex')
      : this.fail(`<${element.name}> ends in half an octet`);
  }

  oneOf<T extends string>(value: string, allowed: readonly T[]): T;
  oneOf<T extends string>(value: string | undefined, allowed: readonly T[]): T | undefined;
  oneOf<T extends string>(value: string | undefined, allowed: readonly T[]): T | undefined {
    if (value === undefined) return undefined;
    return allowed.find((item) => item === value) ?? this.fail(`"${value}" is none of ${allowed.join(', ')}`);
  }

  private matching(element: XmlElement, pattern: RegExp, what: string): string {
    const text = this.text(element);
    return pattern.test(text) ? text : this.fail(`<${element.name}> is not ${what}: "${text}"`);
  }
}

/** An optional list is absent rather than empty, so that a model reads back as it was written. */
export const nonEmpty = <T>(items: T[]): T[] | undefined => (items.length > 0 ? items : undefined);

export const upperHex = (bytes: Buffer): string => bytes.toString('hex').toUpperCase();
