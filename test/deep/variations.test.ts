import { useTestbed } from '../support/testbed';
import { singleVariations } from './support/setups';
import { describeSuitePasses } from './support/suite-passes';

const run = await useTestbed();

for (const [name, setup] of Object.entries(singleVariations)) describeSuitePasses(run, name, setup);
