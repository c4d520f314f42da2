import type { Policy } from '@mcx/engine';
import type { Config } from '@mcx/parameters';
import type { CaptureReport } from '@mcx/report';
import { captureKnowledge, type Knowledge, policyOf, SharedMemory } from '@mcx/suite';
import type { Service } from '@mcx/upper-tester';
import type { Notes } from './notes';

/** What all the clients of one file share. */
export interface CheckSettings {
  readonly config: Config;
  readonly hasUsimKey: boolean;
  readonly notes: Notes;
  readonly policy: Policy;
  readonly memory: SharedMemory;
  readonly knowledgeOf: (service: Service) => Knowledge;
  readonly page?: CaptureReport;
}

export function checkSettings(config: Config, hasUsimKey: boolean, notes: Notes): CheckSettings {
  const knowledge = { mcptt: captureKnowledge(config, 'mcptt'), mcdata: captureKnowledge(config, 'mcdata') };
  return {
    config,
    hasUsimKey,
    notes,
    // In any network but a test bed, it is right to offer more codecs.
    policy: policyOf({ ...config.quirks, 'amr-wb-only': false }, config.waive),
    memory: new SharedMemory(),
    knowledgeOf: (service) => knowledge[service],
  };
}
