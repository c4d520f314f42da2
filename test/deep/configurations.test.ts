import { ueVariations } from '@mcx/reference-ue';
import type { CaseRecord } from '@mcx/report';
import { it } from 'vitest';
import { useTestbed } from '../support/testbed';
import { expectCountsInDocs } from './support/docs';
import { trafficOf } from './support/evidence';
import { narrowed, selectedCases } from './support/selection';
import { configurations, singleVariations, variationGroups } from './support/setups';
import { describeSuitePasses } from './support/suite-passes';

// A wait for an optional message needs idle time, which a steady flow of other cases would not leave.
const run = await useTestbed({ benches: 1 });

const used = ({ events }: CaseRecord, primitive: string) =>
  events.some((event) => event.kind === 'ipcan' && event.primitive.name === primitive);

for (const [name, setup] of Object.entries(variationGroups))
  describeSuitePasses(run, `the ${name} group of variations`, setup);

describeSuitePasses(
  run,
  'NR access',
  configurations.nr,
  (record) => used(record, 'AddQosFlow') && trafficOf(record).text.includes('3GPP-NR'),
);

describeSuitePasses(run, 'the core profile', configurations.core, ({ outcome }) =>
  outcome.warnings.some(({ quirk }) => quirk === 'no-reg-event-subscription'),
);

describeSuitePasses(run, 'every optional PICS inverted', configurations.invertedPics, (record) =>
  ['mc_queueing', '3GPP-E-UTRAN-TDD', 'location-info'].every((mark) => trafficOf(record).text.includes(mark)),
);

it.skipIf(narrowed)('is counted in the docs', () => {
  const suites = Object.keys({ ...singleVariations, ...variationGroups, ...configurations }).length;
  return expectCountsInDocs('good clients', {
    Variations: Object.keys(ueVariations).length,
    'Runs of the whole suite': suites,
    'Cases that passed in them': suites * selectedCases.length,
  });
});
