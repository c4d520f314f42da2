import type { TestCase } from './define-case';

/** Release 17 of TS 37.579-2 has these subjects under other numbers. */
const RENUMBERED = new Map([
  ['6.1.1.15.MCPTT', '6.6.1.MCPTT'],
  ['6.1.1.16.MCPTT', '6.6.2.MCPTT'],
]);

/** A selector is an id, or a clause that the id begins with: `6.1.1` takes in 6.1.1.2 but not 6.1.10. */
export const isSelectedBy = ({ id }: TestCase, selector: string): boolean =>
  [id, RENUMBERED.get(id) ?? id].some((each) =>
    `${each}.`.toLowerCase().startsWith(`${selector.replace(/\.$/, '')}.`.toLowerCase()),
  );
