import { Command, InvalidArgumentError, Option } from 'commander';
import type { RunOptions } from './commands/run';
import type { ExitCode } from './exit';
import type { ServerOptions } from './remote/connect';
import { toolVersion } from './version';

function positiveInteger(text: string): number {
  if (!/^[1-9]\d{0,5}$/.test(text)) throw new InvalidArgumentError('It must be a whole number from 1.');
  return Number(text);
}

function shard(text: string): RunOptions['shard'] {
  const [index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index < 1 || index > count) throw new InvalidArgumentError('It must be I/N, with I from 1 to N.');
  return { index, count };
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, ...value.split(',')];

const configOption = (): Option => new Option('--config <file>', 'mcx.yaml, JSON, a Titan .cfg or a CSV');
const jsonOption = (): Option => new Option('--json', 'print JSON alone');

/** Each command loads its code only when it runs, so that the small ones start at once. */
export function createProgram(exit: (code: ExitCode) => void): Command {
  const program = new Command('mcx')
    .description(
      'Conformance test bed for 3GPP Mission Critical clients (TS 37.579). Not a certification tool.',
    )
    .version(toolVersion)
    .exitOverride();

  program
    .command('run')
    .description('run cases, by default all of them against the reference UE')
    .argument('[selectors...]', 'case ids or clause prefixes, such as 6.1.1')
    .addOption(configOption())
    .option('--out <dir>', 'where the results go', 'results')
    .option('--parallel <n>', 'cases at once (default: 4 for the reference UE, else 1)', positiveInteger)
    .option('--fault <name>', 'give the reference UE a bug; see `mcx faults`', collect)
    .option(
      '--variation <name>',
      'have the reference UE make another legal choice; see `mcx variations`',
      collect,
    )
    .option('--exclude <selector>', 'leave these cases out', collect)
    .option('--last-failed', 'only the cases that did not pass in the results of --out')
    .option('--shard <i/n>', 'only the i-th of n shares of the cases', shard)
    .option('--repeat <n>', 'run each case n times; mixed verdicts are reported as unstable', positiveInteger)
    .option('--baseline <file>', 'known failures: an earlier results.json, or a list of case ids')
    .option('--keep-going', 'carry on past mismatches in content, to show them all')
    .option('--warnings', 'print every warning, not just a count')
    .option('--bench <name>', "one of the configuration's benches, or with --server one of the lab's")
    .option('--server <host:port>', 'run in a lab that `mcx serve` keeps; its token goes in MCX_API_TOKEN')
    .option('--attach <run>', 'follow a run that the lab already has')
    .option('--tls', 'reach the lab by TLS')
    .option('--ca <file>', 'the same, trusting the authority in this PEM file')
    .option('--reconnect <seconds>', 'how long to try when the lab is lost (default: 60)', positiveInteger)
    .action(async (selectors: string[], options: RunOptions & Partial<ServerOptions>, command: Command) => {
      const { server } = options;
      if (server !== undefined)
        return exit(
          await (await import('./remote/remote-run')).runRemotely(selectors, { ...options, server }),
        );
      const stray = ['attach', 'tls', 'ca', 'reconnect'].find((name) => name in options);
      if (stray) command.error(`error: --${stray} needs --server`);
      exit(await (await import('./commands/run')).run(selectors, options));
    });

  program
    .command('serve')
    .description(
      'keep a test bed standing for `mcx run --server`; benches with a device are live between runs',
    )
    .addOption(configOption())
    .option('--out <dir>', 'where the runs are kept (default: results/lab-<API port>)')
    .option('--nats <url>', 'one process for each service, on this NATS server')
    .action(async (options: object) => exit(await (await import('./commands/serve')).serve(options)));

  program
    .command('list')
    .description('list the cases; with --config, say which do not apply and why')
    .argument('[selectors...]', 'case ids or clause prefixes')
    .addOption(configOption())
    .addOption(jsonOption())
    .action(async (selectors: string[], options: object) =>
      exit(await (await import('./commands/list')).list(selectors, options)),
    );

  program
    .command('faults')
    .description("list the reference UE's deliberate bugs, and where each is caught")
    .addOption(jsonOption())
    .action(async (options: object) => exit((await import('./commands/faults')).faults(options)));

  program
    .command('variations')
    .description('list the legal choices that the reference UE can make')
    .addOption(jsonOption())
    .action(async (options: object) => exit((await import('./commands/faults')).variations(options)));

  program
    .command('check')
    .description("judge a client's messages in a capture")
    .argument('<file>', 'pcap, pcapng or SIP text')
    .option('--out <dir>', 'where report.html goes (default: results/check)')
    .addOption(configOption())
    .addOption(jsonOption())
    .action(async (file: string, options: object) =>
      exit(await (await import('./commands/check')).check(file, options)),
    );

  program
    .command('report')
    .description('merge results, such as those of shards, or compare them with those of another build')
    .argument('<dirs...>', 'results folders')
    .option(
      '--out <dir>',
      'where the report goes (default: the folder itself if only one is given, else results)',
    )
    .option('--compare <dir>', 'the results of an earlier build')
    .action(async (directories: string[], options: object) =>
      exit(await (await import('./commands/report')).report(directories, options)),
    );

  program
    .command('decode')
    .description('show one message')
    .argument('<kind>', 'sip, rtcp, mikey, mcdata or monp')
    .argument('<file>', 'bytes, hex or base64; - for standard input')
    .addOption(jsonOption())
    .action(async (kind: string, file: string, options: object) =>
      exit(await (await import('./commands/decode')).decode(kind, file, options)),
    );

  program
    .command('init')
    .description('write a commented mcx.yaml, and what a device must be given')
    .argument('[dir]', 'where to write', '.')
    .option('--address <ip>', "this machine's address as the device reaches it")
    .addOption(new Option('--control <how>', 'how the user is prompted').choices(['manual', 'http', 'at']))
    .option('--benches <names>', 'several devices, each with identities and ports of its own', collect)
    .option(
      '--force',
      'replace an existing mcx.yaml; without this, only the files for the device are renewed',
    )
    .action(async (directory: string, options: object) =>
      exit(await (await import('./commands/init')).init(directory, options)),
    );

  return program;
}
