import { type Config, frontEndOf, quirksOf } from '@mcx/parameters';
import { publicSettings, type RunInfo } from '@mcx/report';
import { UsageError } from '../exit';
import { toolVersion } from '../version';

/** Without any credentials in it, since reports are passed on. */
export function jaegerUrl(text = process.env.MCX_JAEGER_URL): string | undefined {
  if (!text) return undefined;
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    throw new UsageError('MCX_JAEGER_URL must be an http:// or https:// URL');
  return url.origin + url.pathname;
}

export function runInfoOf(
  config: Config,
  faults: readonly string[],
  variations: readonly string[],
  keepGoing = false,
): RunInfo {
  const byProfile: Record<string, boolean> = quirksOf(config.profile);
  const { name, unobserved } = frontEndOf(config);
  return {
    toolVersion,
    startedAt: new Date().toISOString(),
    profile: config.profile,
    quirks: Object.fromEntries(Object.entries(config.quirks).filter(([name, on]) => on !== byProfile[name])),
    conformance: config.waive.length === 0 && !keepGoing && unobserved.length === 0,
    waivers: config.waive,
    keepGoing,
    frontEnd: { name, unobserved },
    access: config.network.access,
    waitScale: config.limits.waitScale,
    ue: { control: config.ue.control, faults, variations },
    settings: publicSettings(config),
    jaegerUrl: jaegerUrl(),
  };
}
