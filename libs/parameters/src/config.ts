import { z } from 'zod';
import { DEVICE_PORTS, DEVICE_SIP_PORT } from './listeners';
import { picsShape, referenceUePics } from './pics';
import { pixitShape } from './pixit';
import { quirkNames, type Quirks, quirksOf } from './quirks';
import { apiSection } from './sections/api';
import { limitsSection } from './sections/limits';
import { liveSection } from './sections/live';
import { type NetworkConfig, networkSection } from './sections/network';
import { offNetworkSection } from './sections/off-network';
import { ueSection } from './sections/ue';
import { resolveUsim, usimSection } from './sections/usim';
import { waiveSection, withImplied } from './sections/waivers';

export const CONFIG_VERSION = 1;
export const BENCH_NAME = /^[a-z0-9][a-z0-9-]{0,39}$/;

const commonSettings = z.strictObject({
  version: z
    .literal(CONFIG_VERSION, { error: `must be ${CONFIG_VERSION}` })
    .describe("The version of this file's format"),
  profile: z
    .enum(['approved', 'core'])
    .default('approved')
    .describe("What to follow where 3GPP's approved suite and the core specifications differ"),
  quirks: z
    .partialRecord(z.enum(quirkNames), z.boolean())
    .default({})
    .describe('Single points of that difference: `true` follows the approved suite'),
  waive: waiveSection.default([]).describe('What an unfinished client may go without'),
  network: networkSection.prefault({}),
  api: apiSection.prefault({}),
  ue: ueSection.prefault({}),
  usim: usimSection.prefault({}),
  limits: limitsSection.prefault({}),
  live: liveSection.prefault({}),
  offNetwork: offNetworkSection.prefault({}),
  parameters: z
    .strictObject({ ...picsShape, ...pixitShape })
    .prefault({})
    .describe('The PICS and PIXIT of TS 37.579-5'),
});

const benchSettings = z.strictObject({
  name: z
    .string()
    .regex(BENCH_NAME, 'must be up to 40 lower-case letters, digits and hyphens')
    .describe("The bench's name"),
  ...commonSettings.omit({ version: true, api: true }).shape,
});

const settings = commonSettings.extend({
  benches: z
    .array(benchSettings)
    .optional()
    .describe('One entry for each UE: its `name`, and any key of this file but `version` and `api`'),
});

/** `mcx.yaml` as a user writes it. */
export const configFileSchema = settings.extend({
  parameterFiles: z
    .array(z.string())
    .optional()
    .describe('Titan `.cfg` or CSV files with more parameters, relative to this file'),
});

/** The same once the files that it names are read in, with the names of their other suites' parameters. */
export const configSchema = settings.extend({ foreignParameters: z.array(z.string()).default([]) });

export type ConfigInput = z.input<typeof configSchema>;
type Parsed = z.output<typeof configSchema>;
export type Parameters = Readonly<Parsed['parameters']>;
export type ParameterName = keyof Parameters;

/** A configuration with every default filled in. Plain data. */
export interface Config extends Readonly<Omit<Parsed, 'version' | 'benches'>> {
  readonly quirks: Quirks;
  readonly network: NetworkConfig;
  /** In seconds, but for `waitScale`: the factor on waits that exist only for a radio or a person. */
  readonly limits: Readonly<Required<Parsed['limits']>>;
  readonly parameters: Parameters;
  /** The parameters that the user set. */
  readonly given: readonly ParameterName[];
}

/** Throws a ZodError for bad input; `readConfigInput` finds the same mistakes first, with their lines. */
export function resolveConfig(input: ConfigInput = { version: CONFIG_VERSION }): Config {
  const { version, benches, network, limits, parameters, ...rest } = configSchema.parse(input);
  const simulated = rest.ue.control === 'reference';
  const given = Object.keys(input.parameters ?? {}) as ParameterName[];
  const givenValues = Object.fromEntries(given.map((name) => [name, parameters[name]]));
  return {
    ...rest,
    quirks: quirksOf(rest.profile, rest.quirks),
    waive: withImplied(rest.waive),
    network: {
      ...network,
      advertise: network.advertise ?? network.bind,
      sipPort: input.network?.sipPort ?? (simulated ? 0 : DEVICE_SIP_PORT),
    },
    usim: resolveUsim(input.usim, parameters),
    limits: {
      ...limits,
      step: limits.step ?? (simulated ? 3 : 60),
      waitScale: limits.waitScale ?? (simulated ? 0.02 : 1),
    },
    parameters: { ...parameters, ...(simulated ? referenceUePics : DEVICE_PORTS), ...givenValues },
    given,
  };
}
