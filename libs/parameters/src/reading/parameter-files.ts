import { extname } from 'node:path';
import { keysOf, parametersShape } from '../shape';
import type { Collector, Settings } from './collector';
import { parseCsv } from './csv';
import { distanceBetween, nearestName, printableName, sameName } from './names';
import { parseTitan } from './titan';
import type { Entry } from './written';

type Format = 'yaml' | 'titan' | 'csv';

const extensions: Record<string, Format> = {
  '.yaml': 'yaml',
  '.yml': 'yaml',
  '.json': 'yaml',
  '.cfg': 'titan',
  '.csv': 'csv',
  '.tsv': 'csv',
};

/** By the extension, or else by the content: a spreadsheet calls its UTF-16 export `.txt`. */
export function formatOf(file: string, text: string): Format {
  const known = extensions[extname(file).toLowerCase()];
  if (known) return known;
  if (/\[MODULE_PARAMETERS\]/i.test(text)) return 'titan';
  return /\bp[cx]_\w{1,64}"? ?[,;\t|]/i.test(text) && !/\bversion"?:/i.test(text) ? 'csv' : 'yaml';
}

/** Other suites' names come close to ours: px_IMS_CiphAlgo_Def is three letters from px_MCX_CiphAlgo_Def. */
function isForeign({ key }: Entry, names: readonly string[]): boolean {
  if (sameName(key, names) || !/^[A-Za-z]\w*$/.test(key)) return false;
  // A missing prefix is a near miss too.
  if (['px_', 'pc_'].some((prefix) => sameName(prefix + key, names))) return false;
  const nearest = nearestName(key, names);
  return !nearest || distanceBetween(key, nearest) > (nearest.includes('_MC') ? 2 : 1);
}

/** Adds the parameters of a `.cfg` or CSV file to the settings. */
export async function addParameterFile(
  file: string,
  text: string,
  settings: Settings,
  collector: Collector,
): Promise<void> {
  const { entries, problems } = (formatOf(file, text) === 'titan' ? parseTitan : parseCsv)(text, file);
  const names = keysOf(parametersShape());
  const foreign = new Set(settings.foreignParameters as string[] | undefined);
  const ours = entries.filter((entry) => {
    if (!isForeign(entry, names)) return entry.value.kind !== 'nothing' || !sameName(entry.key, names);
    foreign.add(printableName(entry.key));
    return false;
  });
  for (const problem of problems) collector.problems.push(problem);
  settings.parameters = await collector.readEntries(
    ours,
    parametersShape(),
    ['parameters'],
    settings.parameters as Settings | undefined,
  );
  if (foreign.size > 0) settings.foreignParameters = [...foreign];
}
