import { httpPaths } from '@mcx/parameters';
import { percentDecoded } from '@mcx/service-kit';

export type KmsResource =
  { readonly kind: 'init' } | { readonly kind: 'keyProv'; readonly uri?: string; readonly time?: Date };

const SUFFIXES = /^\/([^/]+)(?:\/([0-9a-f]{8})[0-9a-f]{8})?$/i;
const NTP_ERA_SECONDS = 2 ** 32;

/** What a path asks for (TS 33.180 D.2.3, D.2.4); undefined if it is none of this KMS's. */
export function resourceAt(path: string): KmsResource | undefined {
  if (path === httpPaths.kmsInit) return { kind: 'init' };
  if (path === httpPaths.kmsKeyProvision) return { kind: 'keyProv' };
  if (!path.startsWith(httpPaths.kmsKeyProvision)) return undefined;
  const [, escapedUri, seconds] = SUFFIXES.exec(path.slice(httpPaths.kmsKeyProvision.length)) ?? [];
  const uri = escapedUri && percentDecoded(escapedUri);
  if (!uri) return undefined;
  return { kind: 'keyProv', uri, time: seconds === undefined ? undefined : ntpTime(parseInt(seconds, 16)) };
}

/** NTP's seconds wrap in 2036. A value from before 1968 is taken to be after that. */
function ntpTime(seconds: number): Date {
  const since1900 = seconds < NTP_ERA_SECONDS / 2 ? seconds + NTP_ERA_SECONDS : seconds;
  return new Date(Date.UTC(1900, 0, 1) + since1900 * 1000);
}
