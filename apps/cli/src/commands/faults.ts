import { type FaultName, ueFaults, ueVariations } from '@mcx/reference-ue';
import { ExitCode } from '../exit';
import { faultCatalogue } from '../fault-catalogue';
import { printJson, printTable } from '../output';

export function faults({ json }: { json?: boolean }): ExitCode {
  const rows = Object.entries(faultCatalogue).map(([name, caught]) => ({
    name,
    description: ueFaults[name as FaultName].description,
    ...caught,
  }));
  if (json) printJson(rows);
  else printTable(rows.map((row) => [row.name, `${row.case} step ${row.step}`, row.description]));
  return ExitCode.Passed;
}

export function variations({ json }: { json?: boolean }): ExitCode {
  const rows = Object.entries(ueVariations).map(([name, { description }]) => ({ name, description }));
  if (json) printJson(rows);
  else printTable(rows.map(({ name, description }) => [name, description]));
  return ExitCode.Passed;
}
