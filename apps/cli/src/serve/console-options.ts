import { realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type FaultName, ueFaults, ueVariations } from '@mcx/reference-ue';
import type { Catalogue } from '@mcx/report-view';
import { reasonOf, SetupError } from '@mcx/service-kit';
import { allCases } from '@mcx/suite';
import { faultCatalogue } from '../fault-catalogue';
import { jaegerUrl } from '../run/run-info';
import { toolVersion } from '../version';

function checkedJaegerUrl(): string | undefined {
  try {
    return jaegerUrl();
  } catch (error) {
    throw new SetupError(reasonOf(error));
  }
}

export const catalogueOf = (): Catalogue => ({
  toolVersion,
  jaegerUrl: checkedJaegerUrl(),
  cases: allCases.map(({ id, title, basis }) => ({ id, title, basis })),
  faults: Object.entries(faultCatalogue).map(([name, caught]) => ({
    name,
    description: ueFaults[name as FaultName].description,
    case: caught.case,
  })),
  variations: Object.entries(ueVariations).map(([name, { description }]) => ({ name, description })),
});

/** The build puts them beside the programs. */
export const consolePages = (): string => join(dirname(realpathSync(process.argv[1] ?? '')), 'console');
