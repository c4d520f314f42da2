import type { Config } from './config';
import { isHex } from './key-material';
import { branchesOf, childOf, configShape, itemOf, type Shape } from './shape';

export const HIDDEN = '(hidden)';

function replaceSecrets(value: unknown, shape: Shape = {}, replace: (secret: string) => string): unknown {
  if (typeof value === 'string')
    return branchesOf(shape).some((each) => each.writeOnly) ? replace(value) : value;
  if (Array.isArray(value)) return value.map((item) => replaceSecrets(item, itemOf(shape), replace));
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, child]) => [key, replaceSecrets(child, childOf(shape, key), replace)]),
  );
}

/** The settings for a report, with `HIDDEN` in place of each secret. Not fit to run with. */
export const publicConfig = (config: Config): Config =>
  replaceSecrets(config, configShape(), () => HIDDEN) as Config;

/** As it is, in a URI, in a form and in JSON; a key in either letter case. */
const spellingsOf = (secret: string): string[] => [
  secret,
  encodeURIComponent(Buffer.from(secret).toString()),
  new URLSearchParams({ '': secret }).toString().slice(1),
  JSON.stringify(secret).slice(1, -1),
  ...(isHex(secret) ? [secret.toLowerCase(), secret.toUpperCase()] : []),
];

/** The texts to mask in logs, spans and reports. The longest come first, since one may hold another. */
export function secretValues(config: Config): string[] {
  const secrets: string[] = [];
  replaceSecrets(config, configShape(), (secret) => (secrets.push(secret), secret));
  return [...new Set(secrets.flatMap(spellingsOf))].sort((a, b) => b.length - a.length);
}
