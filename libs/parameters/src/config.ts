import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import { picsShape, referenceUePics } from './pics';
import { pixitShape } from './pixit';
import { quirkNames, type Quirks, quirksOf } from './quirks';
import { apiSection } from './sections/api';
import { type NetworkConfig, networkSection } from './sections/network';
import { ueSection } from './sections/ue';
import { waiveSection } from './sections/waivers';
import { hex, secret } from './value-types';

export const CONFIG_VERSION = 1;

const seconds = z.number().positive();

/** `mcx.yaml` as a user writes it. */
export const configSchema = z.strictObject({
  version: z.literal(CONFIG_VERSION, { error: `must be ${CONFIG_VERSION}` }),
  profile: z.enum(['approved', 'core']).default('approved'),
  quirks: z.partialRecord(z.enum(quirkNames), z.boolean()).default({}),
  waive: waiveSection.default([]),
  network: networkSection.prefault({}),
  api: apiSection.prefault({}),
  ue: ueSection.prefault({}),
  usim: z
    .strictObject({
      algorithm: z.enum(['milenage', 'xor']).default('milenage'),
      k: secret(16),
      op: hex(16).optional(),
      opc: hex(16).optional(),
      amf: hex(2).default('8000'),
    })
    .refine(({ op, opc }) => !(op && opc), 'give op or opc, not both')
    .prefault({}),
  limits: z
    .strictObject({
      step: seconds.optional(),
      operator: seconds.default(120),
      preamble: seconds.default(180),
      guard: seconds.default(300),
      waitScale: z.number().positive().max(1).optional(),
    })
    .prefault({}),
  parameters: z.strictObject({ ...picsShape, ...pixitShape }).prefault({}),
});

export type ConfigInput = z.input<typeof configSchema>;
type Parsed = z.output<typeof configSchema>;
export type Parameters = Readonly<Parsed['parameters']>;
export type ParameterName = keyof Parameters;

/** A configuration with every default filled in. Plain data. */
export interface Config extends Readonly<Pick<Parsed, 'profile' | 'waive' | 'api' | 'ue' | 'usim'>> {
  readonly quirks: Quirks;
  readonly network: NetworkConfig;
  /** In seconds, but for `waitScale`: the factor on waits that exist only for a radio or a person. */
  readonly limits: Readonly<Required<Parsed['limits']>>;
  readonly parameters: Parameters;
  /** The parameters that the user set. */
  readonly given: readonly ParameterName[];
}

/** Throws a ZodError for bad input; `readConfig` turns that into messages with lines. */
export function resolveConfig(input: ConfigInput = { version: CONFIG_VERSION }): Config {
  const { version, network, usim, limits, parameters, ...rest } = configSchema.parse(input);
  const simulated = rest.ue.control === 'reference';
  const needsOperatorKey = usim.algorithm === 'milenage' && !usim.op && !usim.opc;
  const given = Object.keys(input.parameters ?? {}) as ParameterName[];
  const givenValues = Object.fromEntries(given.map((name) => [name, parameters[name]]));
  return {
    ...rest,
    quirks: quirksOf(rest.profile, rest.quirks),
    network: { ...network, advertise: network.advertise ?? network.bind },
    usim: needsOperatorKey ? { ...usim, op: randomBytes(16).toString('hex') } : usim,
    limits: {
      ...limits,
      step: limits.step ?? (simulated ? 3 : 60),
      waitScale: limits.waitScale ?? (simulated ? 0.02 : 1),
    },
    parameters: { ...parameters, ...(simulated && referenceUePics), ...givenValues },
    given,
  };
}
