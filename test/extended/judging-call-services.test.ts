import { resolveConfig } from '@mcx/parameters';
import type { CaseRecord } from '@mcx/report';
import { fullKnowledge, policyOf, TrafficJudge } from '@mcx/suite';
import { expect, it } from 'vitest';
import { recordedRun } from '../support/recorded-run';

const config = resolveConfig({ version: 1 });

/** As on a live bench, where the judge sees HTTP and the contents of a REFER, which a capture hides. */
function pathsFoundIn({ events }: CaseRecord) {
  const judge = new TrafficJudge((service) => fullKnowledge(config, service), policyOf(config.quirks));
  return events
    .filter((event) => event.kind === 'sip' || event.kind === 'http' || event.kind === 'mediaControl')
    .flatMap((event) => judge.judge(event)?.findings ?? [])
    .map(({ path }) => path);
}

it('finds nothing in group management or a private call by REFER, without a case', async () => {
  const records = await recordedRun(['5.2.MCPTT', '6.2.9.MCPTT']);
  expect(records.map(({ outcome }) => outcome.verdict)).toEqual(['pass', 'pass']);
  expect(records.flatMap(pathsFoundIn)).toEqual([]);
}, 120_000);

it('finds faults in the messages around calls, without a case', async () => {
  const records = await recordedRun(['5.2.MCPTT', '6.1.3.1.MCPTT', '6.2.12.MCPTT', '6.5.MCPTT'], {
    faults: [
      'temporary-group-without-constituents',
      'conference-without-accept-contact',
      'call-back-without-time',
      'regroup-without-preconfigured-group',
    ],
  });
  const found = records.flatMap(pathsFoundIn).map((path) => path.split('.').at(-1));
  expect(found.sort()).toEqual([
    'Accept-Contact',
    'mcpttgi:on-network-temporary',
    'preconfigured-group',
    'time-of-request',
  ]);
}, 120_000);
