import { checkInput, inputOf, startEmbeddedTestbed } from '@mcx/cli';
import { resolveConfig } from '@mcx/parameters';
import { createReferenceUe, type ReferenceUeOptions } from '@mcx/reference-ue';
import type { CaseRecord } from '@mcx/report';
import { allCases } from '@mcx/suite';

const config = resolveConfig({ version: 1 });

/** Runs cases in this process, and gives every event of each. */
export async function recordedRun(ids: string[] | 'all', options: ReferenceUeOptions = {}) {
  const testbed = await startEmbeddedTestbed();
  const records: CaseRecord[] = [];
  await testbed.controller
    .run({
      cases: allCases.filter(({ id }) => ids === 'all' || ids.includes(id)),
      config,
      connectUe: (provisioning, onError) => createReferenceUe(provisioning, { ...options, onError }),
      parallel: 4,
      onCaseEnded: (record) => void records.push(record),
    })
    .finally(() => testbed.close());
  return records;
}

/** What `mcx check` makes of these bytes, without the cost of a process. */
export async function checkedMessages(bytes: Buffer) {
  const messages = [];
  for await (const message of checkInput(inputOf('capture', bytes), config).messages) messages.push(message);
  return messages;
}
