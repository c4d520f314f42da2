import type { XmlElement } from '@mcx/xml-security';

/** The elements reached by these local names, each at any depth below the one before. */
export function search(start: XmlElement | undefined, ...names: string[]): XmlElement[] {
  const below = (parent: XmlElement, name: string): XmlElement[] =>
    parent.children.flatMap((item) => (item.name === name ? [item] : below(item, name)));
  return names.reduce((found, name) => found.flatMap((item) => below(item, name)), start ? [start] : []);
}

export const searchTexts = (start: XmlElement | undefined, ...names: string[]): string[] =>
  search(start, ...names).map(({ text }) => text.trim());

export const searchText = (start: XmlElement | undefined, ...names: string[]): string | undefined =>
  searchTexts(start, ...names)[0];

export const isTrue = (text: string | undefined): boolean => text === 'true' || text === '1';
