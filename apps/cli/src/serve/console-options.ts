import { type FaultName, ueFaults, ueVariations } from '@mcx/reference-ue';
import type { Catalogue } from '@mcx/report-view';
import { builtFile, reasonOf, SetupError } from '@mcx/service-kit';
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

export const consolePages = (): string => builtFile('console');
