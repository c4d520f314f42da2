import { CONFIG_VERSION, type ConfigInput } from '../config';
import { configShape } from '../shape';
import { Collector, type Settings } from './collector';
import { ConfigError, type Problem } from './config-error';
import { addParameterFile, formatOf } from './parameter-files';
import { relativeTo } from './pem-file';
import { readText } from './read-text';
import { validate } from './validate';
import { parseYaml } from './yaml';

/**
 * Reads and validates `mcx.yaml`, JSON, a Titan `.cfg` or CSV, with the files that it names.
 * Throws a ConfigError that lists every problem.
 */
export async function readConfigInput(file: string): Promise<ConfigInput> {
  const text = await readText(file);
  const collector = new Collector(file);
  const settings: Settings = {};
  if (formatOf(file, text) === 'yaml') await addConfigFile(file, text, settings, collector);
  else await addParameterFile(file, text, Object.assign(settings, { version: CONFIG_VERSION }), collector);
  validate(settings, collector);
  if (collector.problems.length > 0) throw new ConfigError(inFileOrder(collector.problems, file));
  return settings as ConfigInput;
}

async function addConfigFile(
  file: string,
  text: string,
  settings: Settings,
  collector: Collector,
): Promise<void> {
  const root = parseYaml(text, file);
  if (root.kind !== 'mapping') {
    const reason = `must hold keys with values, the first of them \`version: ${CONFIG_VERSION}\``;
    throw new ConfigError([{ at: root.at, reason }]);
  }
  // Editors look for the schema under this key in JSON.
  const entries = root.entries.filter(({ key }) => key !== '$schema');
  await collector.readEntries(entries, configShape(), [], settings);
  checkVersion(settings, collector);

  const names = (settings.parameterFiles ?? []) as (string | undefined)[];
  delete settings.parameterFiles;
  for (const name of new Set(names)) {
    if (name !== undefined) await addNamedFile(relativeTo(file, name), settings, collector);
  }
}

function checkVersion(settings: Settings, collector: Collector): void {
  const { version } = settings;
  if (!collector.has(['version'])) {
    collector.report(['version'], `is missing; add the line \`version: ${CONFIG_VERSION}\``);
    settings.version = CONFIG_VERSION;
  }
  // The other keys of a newer format are no mistakes.
  if (Number.isInteger(version) && Number(version) > CONFIG_VERSION) {
    const reason = `format ${version} is newer than this release, which reads format ${CONFIG_VERSION}; update mcx-testbed`;
    throw new ConfigError([{ at: collector.placeOf(['version']), key: 'version', reason }]);
  }
}

async function addNamedFile(file: string, settings: Settings, collector: Collector): Promise<void> {
  try {
    const text = await readText(file);
    if (formatOf(file, text) !== 'yaml') return await addParameterFile(file, text, settings, collector);
    collector.report(['parameterFiles'], `${file} is neither a Titan .cfg nor CSV`);
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    collector.problems.push(...error.problems);
  }
}

function inFileOrder(problems: readonly Problem[], main: string): Problem[] {
  const files = [...new Set([main, ...problems.map(({ at }) => at.file)])];
  return problems.toSorted(
    ({ at: a }, { at: b }) => files.indexOf(a.file) - files.indexOf(b.file) || (a.line ?? 0) - (b.line ?? 0),
  );
}
