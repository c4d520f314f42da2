// What a client's configuration may change. It is never read from a file here, and all that names an address,
// a port or a device stays as the lab has it.
import { isDeepStrictEqual } from 'node:util';
import {
  benchesOf,
  type Config,
  type ConfigInput,
  configSchema,
  DEFAULT_BENCH,
  overlaid,
  resolveConfig,
} from '@mcx/parameters';
import { ZodError } from 'zod';
import type { LabContext } from './context';
import { LabError } from './lab';
import { invalid, type Order } from './order';

type Sections = Readonly<Record<string, unknown>>;

export interface RunConfig {
  readonly bench?: string;
  readonly config: Config;
  readonly notes: string[];
}

const CLIENT_SECTIONS = ['profile', 'quirks', 'waive', 'usim', 'limits', 'foreignParameters'];
const namesListener = (parameter: string): boolean => /_(IPAddress|Port)$/.test(parameter);

const clientMaySet = (section: string, key?: string): boolean =>
  CLIENT_SECTIONS.includes(section) ||
  (section === 'parameters' && key !== undefined && !namesListener(key)) ||
  (section === 'network' && key === 'access');

const entriesOf = (section: unknown): [string, unknown][] =>
  typeof section === 'object' && section !== null ? Object.entries(section) : [];

const only = (section: unknown, keep: (key: string) => boolean): Sections =>
  Object.fromEntries(entriesOf(section).filter(([key]) => keep(key)));

function clientPart(client: Sections): Sections {
  const { network, parameters } = client;
  return {
    ...only(client, (section) => CLIENT_SECTIONS.includes(section)),
    network: only(network, (key) => clientMaySet('network', key)),
    parameters: only(parameters, (key) => clientMaySet('parameters', key)),
  };
}

/** The client's settings that differ from those in force. */
function overruled(given: unknown, used: unknown, path: string[] = []): string[] {
  const [section, key] = path;
  if (section && (['version', 'api'].includes(section) || clientMaySet(section, key))) return [];
  if (typeof given !== 'object') return isDeepStrictEqual(given, used) ? [] : [path.join('.')];
  return entriesOf(given).flatMap(([name, value]) =>
    overruled(value, (used as Sections | undefined)?.[name], [...path, name]),
  );
}

/** The lab's addresses with free ports. What the lab says of a device is not true of the reference UE. */
function ownBench({ benches, ...lab }: ConfigInput): ConfigInput {
  const { waive, usim, limits, parameters, ...common } = lab;
  const { sipPort, nat, ipsec, radio, drachtio, ...network } = lab.network ?? {};
  const suits = (lab.ue?.control ?? 'reference') === 'reference';
  return {
    ...(suits ? { ...lab, parameters: only(parameters, (key) => !namesListener(key)) } : common),
    ue: { control: 'reference' },
    network,
  };
}

function benchFor(lab: ConfigInput, name: string | undefined, control?: string): string | undefined {
  if (name === undefined && (control ?? 'reference') === 'reference') return undefined;
  const all = benchesOf(lab);
  const known = all.map((bench) => `${bench.name} (${bench.config.ue.control})`).join(', ');
  const named = all.filter((bench) => name === undefined || bench.name === name);
  const [first, second] = named.filter(
    ({ config }) => control === undefined || config.ue.control === control,
  );
  if (named.length === 0) throw new LabError('notFound', `there is no bench ${name}; the lab has ${known}`);
  if (!first) {
    const what = name === undefined ? 'no bench has' : `bench ${name} does not have`;
    throw new LabError('invalid', `${what} ue.control ${control}, and the lab decides that; it has ${known}`);
  }
  if (second) throw new LabError('invalid', `name a bench; the lab has ${known}`);
  return first.name;
}

function onBench(lab: ConfigInput, name: string, part: Sections): Config {
  const entries = lab.benches?.length ? lab.benches : [{ name: DEFAULT_BENCH }];
  const benches = entries.map((entry) =>
    entry.name === name ? { ...overlaid({ version: 1, ...entry }, part), name } : entry,
  );
  const [first, ...others] = benchesOf({ ...lab, benches });
  return (others.find((bench) => bench.name === name) ?? first).config;
}

export function runConfigOf(
  { input: lab, tools, environment }: Pick<LabContext, 'input' | 'tools' | 'environment'>,
  order: Order,
): RunConfig {
  try {
    const given = order.config ?? { version: 1 };
    configSchema.parse(given);
    const { benches = [], ...common } = given as ConfigInput;
    const { name, ...entry } = benches.find((each) => each.name === order.bench) ?? {};
    const client = overlaid(common, entry);
    const bench = benchFor(lab, order.bench, client.ue?.control);
    const part = clientPart(client);
    const config = environment.placement.applyTo(
      bench === undefined
        ? resolveConfig(tools.adapt(overlaid(ownBench(lab), part), order))
        : onBench(lab, bench, part),
    );
    const ignored = overruled(client, config);
    return { bench, config, notes: ignored.length > 0 ? [`The lab decides ${ignored.join(', ')}.`] : [] };
  } catch (error) {
    throw error instanceof ZodError ? invalid(error, 'config') : error;
  }
}
