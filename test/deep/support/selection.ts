import { allCases, isSelectedBy } from '@mcx/suite';

const selectors = process.env.MCX_CASES?.split(/[\s,]+/).filter(Boolean) ?? [];

const unmatched = selectors.filter((selector) => !allCases.some((each) => isSelectedBy(each, selector)));
if (unmatched.length > 0) throw new Error(`MCX_CASES: no case matches ${unmatched.join(', ')}`);

/** What is said of the whole suite cannot be asserted of a part. */
export const narrowed = selectors.length > 0;

export const selectedCases = allCases.filter(
  (each) => !narrowed || selectors.some((selector) => isSelectedBy(each, selector)),
);
