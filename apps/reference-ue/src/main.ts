#!/usr/bin/env node
import { ConfigError, CONTROL_PORTS } from '@mcx/parameters';
import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { faults } from './behaviour/faults';
import { variations } from './behaviour/variations';
import { type StandaloneOptions, startStandalone, StartError } from './standalone/standalone';

const BAD_USAGE = 2;

function port(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError('It must be a port number, or 0 for any.');
  return Number(text);
}

const namesIn =
  (table: object, command: string) =>
  (value: string, earlier: string[] = []): string[] => {
    const names = value.split(',');
    if (!names.every((name) => Object.hasOwn(table, name)))
      throw new InvalidArgumentError(`\`mcx ${command}\` lists the names.`);
    return [...earlier, ...names];
  };

const program = new Command('mcx-reference-ue')
  .description(
    "The test bed's reference client as a device of its own, operated over HTTP or by AT commands.",
  )
  .argument('<device.json>', 'as `mcx init` wrote it')
  .option('--listen <ip>', 'where the controls listen; they ask for no password', '127.0.0.1')
  .option('--http-port <port>', 'of the HTTP control protocol', port, CONTROL_PORTS.http)
  .option('--at-port <port>', 'of the AT commands', port, CONTROL_PORTS.at)
  .option('--address <ip>', "the UE's own address (default: the one that leads to the P-CSCF)")
  .option('--fault <name>', 'have a bug; see `mcx faults`', namesIn(faults, 'faults'))
  .option(
    '--variation <name>',
    'make another legal choice; see `mcx variations`',
    namesIn(variations, 'variations'),
  )
  .exitOverride()
  .action(async (file: string, options: StandaloneOptions) => {
    const stop = await startStandalone(file, options, console.log);
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, stop);
  });

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_USAGE;
  } else if (error instanceof ConfigError || error instanceof StartError) {
    console.error(`mcx-reference-ue: ${error.message}`);
    process.exitCode = BAD_USAGE;
  } else throw error;
}
