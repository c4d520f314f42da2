import { startEmbeddedTestbed } from '@mcx/cli';
import { type ConfigInput, type Provisioning, resolveConfig } from '@mcx/parameters';
import { createReferenceUe, type ReferenceUe, type ReferenceUeOptions } from '@mcx/reference-ue';
import type { CaseEvent, CaseRecord } from '@mcx/report';
import { allCases, type TestCase } from '@mcx/suite';
import type { CaseRequest } from '@mcx/test-controller';
import { afterAll } from 'vitest';

/** A network and a reference UE. */
export interface Setup {
  readonly config?: Omit<ConfigInput, 'version'>;
  readonly ue?: ReferenceUeOptions;
}

export interface Observers extends Pick<CaseRequest, 'onComparison'> {
  onEvent?(event: CaseEvent, ue: ReferenceUe | undefined): void;
  /** For a UE that is set up otherwise than the network assumes. */
  provision?(provisioning: Provisioning): Provisioning;
}

export type RunCase = (testCase: TestCase, setup?: Setup, observers?: Observers) => Promise<CaseRecord>;

export function caseById(id: string): TestCase {
  const found = allCases.find((each) => each.id === id);
  if (!found) throw new Error(`there is no case ${id}`);
  return found;
}

/** What a test should see of an outcome that is not the one it expects. */
export const summaryOf = ({ outcome: { verdict, failure, reason } }: CaseRecord): string =>
  [
    failure ? `${verdict} at ${failure.step}` : verdict,
    reason,
    ...(failure?.findings ?? []).map(
      ({ message, path, expected, received }) => `${message}, ${path}: ${received}, not ${expected}`,
    ),
  ]
    .filter(Boolean)
    .join('; ');

/**
 * Every network function in this process, until the test file ends. Time limits count only the tester's idle
 * time, so the `benches` that run at once also wait out their silent UEs together.
 */
export async function useTestbed({ benches = 4 } = {}): Promise<RunCase> {
  const testbed = await startEmbeddedTestbed();
  afterAll(() => testbed.close());
  const queue: (() => void)[] = [];
  let free = benches;

  return async (testCase, setup = {}, { onEvent, onComparison, provision = (same) => same } = {}) => {
    if (free-- <= 0) await new Promise<void>((resolve) => queue.push(resolve));
    let ue: ReferenceUe | undefined;
    try {
      return await testbed.controller.cases.run(testCase, {
        config: resolveConfig({ version: 1, ...setup.config }),
        connectUe: (provisioning, onError) =>
          (ue = createReferenceUe(provision(provisioning), { ...setup.ue, onError })),
        onEvent: (_, event) => onEvent?.(event, ue),
        onComparison,
      });
    } finally {
      free++;
      queue.shift()?.();
    }
  };
}
