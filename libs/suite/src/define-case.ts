import type { DocumentChanges } from '@mcx/contracts';
import type { Basis, CaseScript } from '@mcx/engine';
import { type Config, frontEndOf, type Pics, type SipNeed } from '@mcx/parameters';
import type { Service } from '@mcx/upper-tester';
import type { CaseContext } from './case-context';
import { networkReleased, registered } from './preambles';

export interface TestCase extends Required<CaseScript<CaseContext>> {
  /** The clause, then the service: `6.1.1.1.MCPTT`. */
  readonly id: string;
  readonly title: string;
  readonly basis: Basis;
  readonly service: Service;
  /** The PICS that must be true for the case to apply. */
  readonly requires: readonly (keyof Pics)[];
  /** What the SIP front end must carry. That of short data follows from its PICS. */
  readonly needs: readonly SipNeed[];
  readonly documents: DocumentChanges;
}

type Essentials = 'id' | 'title' | 'basis' | 'body';

/** Fills in the standard preamble, postamble and documents, and the PICS of the case's service. */
export function defineCase(
  definition: Pick<TestCase, Essentials> & Partial<Omit<TestCase, Essentials | 'service'>>,
): TestCase {
  const service = definition.id.endsWith('.MCData') ? 'mcdata' : 'mcptt';
  return {
    preamble: registered,
    postamble: networkReleased,
    documents: {},
    ...definition,
    service,
    needs: [
      ...(definition.requires?.includes('pc_MCData_SDS') ? (['binary-body'] as const) : []),
      ...(definition.needs ?? []),
    ],
    requires: [service === 'mcptt' ? 'pc_MCPTTClient' : 'pc_MCDataClient', ...(definition.requires ?? [])],
  };
}

/** Why the case cannot be run with this configuration, if it cannot. */
export function reasonNotToRun(testCase: TestCase, config: Config): string | undefined {
  const { refuses } = frontEndOf(config);
  return (
    reasonToSkip(testCase, config.parameters) ?? testCase.needs.map((need) => refuses[need]).find(Boolean)
  );
}

/** Why the case does not apply to a UE with these PICS, if it does not. */
export function reasonToSkip({ requires }: TestCase, pics: Pics): string | undefined {
  const missing = requires.filter((name) => !pics[name]);
  return missing.length > 0 ? `needs ${missing.join(' and ')}` : undefined;
}
