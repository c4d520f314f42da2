import { type Config, HIDDEN, publicConfig } from '@mcx/parameters';

/** A URL may carry a password or a token of its own. */
const withoutCredentials = (text: string): string =>
  /^https?:\/\//.test(text)
    ? text.replace(/\/\/[^/]*@/, `//${HIDDEN}@`).replace(/\?.*/s, `?${HIDDEN}`)
    : text;

function flat(value: unknown, name: string): [string, string][] {
  if (value === undefined) return [];
  if (typeof value !== 'object' || value === null) return [[name, withoutCredentials(String(value))]];
  return Object.entries(value).flatMap(([key, inner]) => flat(inner, `${name}.${key}`));
}

/** The configuration as names and values, with the secrets hidden. */
export function publicSettings(config: Config): Record<string, string> {
  const { network, ue, usim, limits, parameters } = publicConfig(config);
  const sections = Object.entries({ network, ue, usim, limits, ...parameters });
  return Object.fromEntries(sections.flatMap(([name, value]) => flat(value, name)));
}
