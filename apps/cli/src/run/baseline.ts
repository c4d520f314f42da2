import { readFile } from 'node:fs/promises';
import { type CaseResult, departed, parseResults } from '@mcx/report';
import { allCases, isSelectedBy } from '@mcx/suite';
import { UsageError } from '../exit';

/** By case id: the step at which it is known to fail, or undefined for any. */
export type Baseline = ReadonlyMap<string, string | undefined>;

function fromList(text: string, path: string): Baseline {
  const lines = text.split(/\r\n?|\n/).map((line) => line.replace(/#.*/, '').trim());
  const entries = lines.flatMap((line, index): [string, string | undefined][] => {
    if (line === '') return [];
    const [, selector = '', step] = /^(\S+)(?:\s+(?:step\s+)?(.+))?$/.exec(line) ?? [];
    const cases = allCases.filter((testCase) => isSelectedBy(testCase, selector));
    if (cases.length === 0) throw new UsageError(`${path}:${index + 1}: no case matches ${selector}`);
    return cases.map(({ id }) => [id, step]);
  });
  return new Map(entries);
}

/** An earlier results.json, or a case per line with an optional step. */
export async function readBaseline(path: string): Promise<Baseline> {
  const bytes = await readFile(path).catch((error: Error) =>
    Promise.reject(new UsageError(`cannot read the baseline: ${error.message}`)),
  );
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  const text = new TextDecoder(encoding).decode(bytes);
  if (!text.trimStart().startsWith('{')) return fromList(text, path);
  return new Map(
    parseResults(text, path)
      .cases.filter(departed)
      .map(({ id, failure }) => [id, failure?.step]),
  );
}

/** A listed case that fails at another step is a new failure. */
export function againstBaseline(result: CaseResult, baseline: Baseline | undefined): CaseResult {
  if (!baseline?.has(result.id)) return result;
  if (result.verdict === 'pass') return { ...result, baseline: 'vanished' };
  const step = baseline.get(result.id);
  const known = departed(result) && (step === undefined || step === result.failure?.step);
  return known ? { ...result, baseline: 'known' } : result;
}
