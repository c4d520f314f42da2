import type { TestCase } from './define-case';

/** A selector is an id, or a clause that the id begins with: `6.1.1` takes in 6.1.1.2 but not 6.1.10. */
export const isSelectedBy = ({ id }: TestCase, selector: string): boolean =>
  `${id}.`.toLowerCase().startsWith(`${selector.replace(/\.$/, '')}.`.toLowerCase());
