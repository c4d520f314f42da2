import { type Config, quirksOf } from '@mcx/parameters';
import type { RunInfo } from '@mcx/report';
import { toolVersion } from '../version';

export function runInfoOf(
  config: Config,
  faults: readonly string[],
  variations: readonly string[],
  keepGoing = false,
): RunInfo {
  const byProfile: Record<string, boolean> = quirksOf(config.profile);
  return {
    toolVersion,
    startedAt: new Date().toISOString(),
    profile: config.profile,
    quirks: Object.fromEntries(Object.entries(config.quirks).filter(([name, on]) => on !== byProfile[name])),
    conformance: config.waive.length === 0 && !keepGoing,
    waivers: config.waive,
    keepGoing,
    access: config.network.access,
    waitScale: config.limits.waitScale,
    ue: { control: config.ue.control, faults, variations },
  };
}
