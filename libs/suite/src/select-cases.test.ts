import { expect, it } from 'vitest';
import { allCases } from './cases';
import { isSelectedBy } from './select-cases';

it.each([
  ['6.6.1', ['6.1.1.15.MCPTT']],
  ['6.6.2.mcptt', ['6.1.1.16.MCPTT']],
  ['6.1.1.15', ['6.1.1.15.MCPTT']],
  ['6.6.1.1', []],
])('%s selects %j', (selector, ids) => {
  expect(allCases.filter((each) => isSelectedBy(each, selector)).map(({ id }) => id)).toEqual(ids);
});
