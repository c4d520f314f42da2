import { type Config, type ConfigInput, resolveConfig } from './config';
import { DEVICE_PORTS } from './listeners';

export const DEFAULT_BENCH = 'default';

/** Between the ports of one bench and those of the next, unless the bench names its own. */
export const BENCH_PORT_STEP = 10;

export interface NamedBench {
  readonly name: string;
  readonly config: Config;
}

type Overrides = Omit<NonNullable<ConfigInput['benches']>[number], 'name'>;

const isSection = (value: unknown): value is object => typeof value === 'object' && !Array.isArray(value);

/** Sections are merged key by key; a list or a single value is replaced. */
export function overlaid(base: ConfigInput, overrides: Overrides): ConfigInput {
  const merged: Record<string, unknown> = { ...base };
  for (const [key, value] of Object.entries(overrides)) {
    const earlier = merged[key];
    merged[key] = isSection(earlier) && isSection(value) ? { ...earlier, ...value } : value;
  }
  return merged as ConfigInput;
}

function resolveBench(common: ConfigInput, overrides: Overrides, index: number): Config {
  const config = resolveConfig(overlaid(common, overrides));
  const moved = (port: number, own?: number): number => own ?? (port && port + index * BENCH_PORT_STEP);
  const ports = (Object.keys(DEVICE_PORTS) as (keyof typeof DEVICE_PORTS)[]).map(
    (name) => [name, moved(config.parameters[name], overrides.parameters?.[name])] as const,
  );
  return {
    ...config,
    network: { ...config.network, sipPort: moved(config.network.sipPort, overrides.network?.sipPort) },
    parameters: { ...config.parameters, ...Object.fromEntries(ports) },
  };
}

/** Each entry of `benches` laid over the rest of the file. A file without any describes one bench. */
export function benchesOf({ benches = [], ...common }: ConfigInput): [NamedBench, ...NamedBench[]] {
  const [first, ...others] = benches.map(({ name, ...overrides }, index) => ({
    name,
    config: resolveBench(common, overrides, index),
  }));
  return [first ?? { name: DEFAULT_BENCH, config: resolveConfig(common) }, ...others];
}
