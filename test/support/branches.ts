import { type Pics, resolveConfig } from '@mcx/parameters';
import { reasonToSkip, type TestCase } from '@mcx/suite';

const defaults = resolveConfig().parameters;

/**
 * Calls `visit` once for every branch of a case: with the default PICS, and again with each PICS inverted that
 * the case's body has then read. `visit` must run the case that it is given, which is what notes the reading.
 */
export async function forEachBranch<Result>(
  testCase: TestCase,
  visit: (watched: TestCase, pics: Partial<Pics>) => Promise<Result>,
): Promise<Result[]> {
  const branches: Partial<Pics>[] = [{}];
  const inverted = new Set<keyof Pics>();
  const results: Result[] = [];
  for (const branch of branches) {
    const get = (pics: Pics, name: keyof Pics) => {
      const other = { ...branch, [name]: !pics[name] };
      const applies = !reasonToSkip(testCase, { ...defaults, ...other });
      if (typeof pics[name] === 'boolean' && applies && !inverted.has(name)) branches.push(other);
      inverted.add(name);
      return pics[name];
    };
    const body: TestCase['body'] = (context) =>
      testCase.body({ ...context, pics: new Proxy({ ...context.pics }, { get }) });
    results.push(await visit({ ...testCase, body }, branch));
  }
  return results;
}
