import {
  benchesOf,
  type Config,
  type ConfigInput,
  configWarnings,
  readConfigInput,
  unusedParameters,
} from '@mcx/parameters';
import { printable } from '@mcx/report';
import { UsageError } from './exit';

const NAMES_SHOWN = 8;

/** Without a file, the defaults. */
export const loadConfigInput = async (path?: string): Promise<ConfigInput> =>
  path === undefined ? { version: 1 } : readConfigInput(path);

/** `adjust` applies what the command line changes. */
export async function loadConfig(
  path?: string,
  adjust = (input: ConfigInput): ConfigInput => input,
  benchName?: string,
): Promise<Config> {
  const benches = benchesOf(adjust(await loadConfigInput(path)));
  const bench = benchName === undefined ? benches[0] : benches.find(({ name }) => name === benchName);
  if (!bench)
    throw new UsageError(
      `there is no bench ${benchName}, only ${benches.map(({ name }) => name).join(', ')}`,
    );
  printAdvice(bench.config);
  return bench.config;
}

/** On standard error, so that `--json` output stays pure. */
export function printAdvice(config: Config): void {
  const namesByReason = new Map<string, string[]>();
  for (const { name, reason } of unusedParameters(config))
    namesByReason.set(reason, [...(namesByReason.get(reason) ?? []), name]);
  for (const [reason, names] of namesByReason) {
    const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : '';
    console.error(`mcx: unused (${reason}): ${printable(names.slice(0, NAMES_SHOWN).join(', '))}${more}`);
  }
  for (const warning of configWarnings(config)) console.error(`mcx: warning: ${warning}`);
}
