import { existsSync } from 'node:fs';
import { isIP } from 'node:net';
import { join } from 'node:path';
import { BENCH_NAME, benchesOf, configSchemaText, isWildcard, readConfigInput } from '@mcx/parameters';
import { ResultsFolder } from '@mcx/report';
import { createLogger, defaultStateDirectory, Pki } from '@mcx/service-kit';
import { ExitCode, UsageError } from '../exit';
import { type Choices, configText, SCHEMA_FILE } from '../init/config-text';
import { deviceFiles } from '../init/device-files';
import { printAdvice } from '../load-config';
import { print } from '../output';

const CONFIG_FILE = 'mcx.yaml';
const OWNER_ONLY = 0o600;

type InitOptions = Partial<Choices> & { readonly force?: boolean };

function checked({ address = '127.0.0.1', control = 'manual', benches = [] }: InitOptions): Choices {
  if (!isIP(address) || isWildcard(address))
    throw new UsageError(
      `--address must be an IP address at which the device reaches this machine, not ${address}`,
    );
  const bad = benches.find((name, index) => !BENCH_NAME.test(name) || benches.indexOf(name) < index);
  if (bad !== undefined)
    throw new UsageError(
      `--benches takes distinct names of lower-case letters, digits and hyphens, not "${bad}"`,
    );
  return { address, control, benches };
}

export async function init(directory: string, options: InitOptions): Promise<ExitCode> {
  const folder = new ResultsFolder(directory);
  const write = async (name: string, content: string, mode?: number): Promise<void> => {
    await folder.write(name, content, mode);
    print(`wrote ${join(directory, name)}`);
  };
  const configPath = join(directory, CONFIG_FILE);
  if (options.force || !existsSync(configPath)) {
    await write(CONFIG_FILE, await configText(checked(options)), OWNER_ONLY);
  } else if (options.address ?? options.control ?? options.benches) {
    throw new UsageError(`${configPath} exists; edit it, or replace it and its keys with --force`);
  } else print(`kept ${configPath}`);

  const input = await readConfigInput(configPath);
  const benches = benchesOf(input).filter(({ config }) => config.ue.control !== 'reference');
  if (benches.length === 0)
    throw new UsageError(`${configPath} describes no device: set ue.control to manual, http or at`);
  await write(SCHEMA_FILE, configSchemaText());
  const pki = await Pki.of({ stateDirectory: defaultStateDirectory(), logger: createLogger('warn') });
  for (const { name, config } of benches) {
    printAdvice(config);
    for (const [file, content] of Object.entries(deviceFiles(config, pki.caCertificate)))
      await write(
        input.benches ? join(name, file) : file,
        content,
        file === 'ca.pem' ? undefined : OWNER_ONLY,
      );
  }
  print('', 'Give the device what device.txt lists, then run:', `  mcx run 5.1.MCPTT --config ${configPath}`);
  return ExitCode.Passed;
}
