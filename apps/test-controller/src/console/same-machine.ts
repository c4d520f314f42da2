import type { IncomingHttpHeaders } from 'node:http';
import { isIP } from 'node:net';
import { isLoopback } from '@mcx/service-kit';

const urlOf = (text: string): URL | undefined => (URL.canParse(text) ? new URL(text) : undefined);

/**
 * Without a token, all that protects the lab is that it is on loopback. A foreign page could still reach it through
 * the user's browser: directly, which shows in Origin, or under a name that resolves to loopback, which shows in Host.
 */
export function whyForeign({ host = '', origin }: IncomingHttpHeaders): string | undefined {
  const name = urlOf(`http://${host}`)?.hostname.replace(/^\[|\]$/g, '') ?? '';
  if (name !== 'localhost' && !(isIP(name) && isLoopback(name)))
    return 'a lab without a token answers only as localhost or a loopback address; set api.token to use another name';
  if (origin !== undefined && urlOf(origin)?.host !== host.toLowerCase())
    return 'a lab without a token answers only its own pages';
  return undefined;
}
