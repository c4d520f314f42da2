import { type Config, type ConfigInput, readConfigInput, resolveConfig } from '@mcx/parameters';

/** Without a file, the defaults. `adjust` applies what the command line changes. */
export async function loadConfig(
  path?: string,
  adjust = (input: ConfigInput): ConfigInput => input,
): Promise<Config> {
  return resolveConfig(adjust(path === undefined ? { version: 1 } : await readConfigInput(path)));
}
