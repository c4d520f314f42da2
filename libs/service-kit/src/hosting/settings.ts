import { z } from 'zod';

/** A mistake in how a service was set up. Its message says all that the user needs. */
export class SetupError extends Error {
  override readonly name = 'SetupError';
}

const text = z.string().optional();
const address = z.union([z.ipv4(), z.ipv6()], { error: 'must be an IPv4 or IPv6 address' });
const port = z.coerce.number({ error: 'must be a port number' }).int().min(0).max(65535);
const seconds = z.coerce.number({ error: 'must be a number of seconds' }).min(0).max(86_400);

const portRange = z
  .string()
  .transform((range) => /^(\d+)-(\d+)$/.exec(range)?.slice(1).map(Number) ?? [])
  .transform(([first = 0, last = 0]) => ({ first, last }))
  .refine(
    // RTP takes an even port and RTCP the next.
    ({ first, last }) => first > 0 && first < last && last <= 0xffff && first % 2 === 0 && last % 2 === 1,
    'must run from an even port to an odd one, such as 20000-20199',
  );

const schema = z.object({
  MCX_NATS_URL: z.string().default('nats://127.0.0.1:4222'),
  MCX_NATS_USER: text,
  MCX_NATS_PASSWORD: text,
  MCX_NATS_TOKEN: text,
  MCX_NATS_CREDS: text,
  MCX_NATS_CA: text,
  MCX_NATS_REPLICAS: z.coerce.number().int().min(1).max(5).default(1),
  MCX_BIND_ADDRESS: address.optional(),
  MCX_ADVERTISE_ADDRESS: address.optional(),
  MCX_PORT_RANGE: portRange.optional(),
  MCX_BENCHES: z
    .string()
    .regex(/^[a-z0-9-]+(,[a-z0-9-]+)*$/, 'must be bench names with commas between them')
    .transform((names) => names.split(','))
    .optional(),
  MCX_BENCH_KINDS: z.enum(['all', 'named', 'unnamed'], { error: 'must be all, named or unnamed' }).optional(),
  MCX_UE_ADDRESS: address.optional(),
  MCX_PROBE_ADDRESS: address.default('127.0.0.1'),
  MCX_PROBE_PORT: port.optional(),
  MCX_PROBE_TLS_CERT: text,
  MCX_PROBE_TLS_KEY: text,
  MCX_METRICS_TOKEN: text,
  MCX_DRAIN_SECONDS: seconds.default(25),
  MCX_LIVENESS_SECONDS: seconds.min(1).default(10),
  MCX_CONFIG: text,
  MCX_API_BIND: address.optional(),
  MCX_API_PORT: port.optional(),
  MCX_API_CONSOLE_PORT: port.optional(),
  MCX_API_TOKEN: text,
  MCX_API_TLS_CERT: text,
  MCX_API_TLS_KEY: text,
});

/** What the environment variables say; docs/lab.md explains each. */
export type ServiceSettings = Readonly<z.output<typeof schema>>;

/** An empty variable counts as unset, which is how templates leave one out. */
export function readSettings(env: NodeJS.ProcessEnv = process.env): ServiceSettings {
  const { data, error } = schema.safeParse(Object.fromEntries(Object.entries(env).filter(([, set]) => set)));
  if (error)
    throw new SetupError(error.issues.map(({ path, message }) => `${path.join()}: ${message}`).join('\n'));
  return data;
}
