// Between our messages and the text that drachtio-srf exchanges with its server.
import { isUtf8 } from 'node:buffer';
import { canonicalName, headerLines, type SipMessage, topVia } from '@mcx/sip';
import type { Endpoint } from '@mcx/wire';
import type { Content, Reported } from './drachtio-srf';

/** The server makes its own Via and Content-Length, and takes no route from an application. */
const SERVERS_OWN = ['Via', 'Route', 'Record-Route', 'Content-Length'];

/** What an undecodable octet has become on its way through the package. */
const REPLACEMENT = '\uFFFD';

export const nameOf = (message: SipMessage): string =>
  message.kind === 'request' ? message.method : String(message.status);

/** @param without further headers that the server fills in */
export function contentOf(message: SipMessage, without: readonly string[] = []): Content {
  const { body } = message;
  if (body.includes(0) || !isUtf8(body))
    throw new Error(`drachtio-server cannot carry the binary body of the network's ${nameOf(message)}`);
  const names = message.headers
    .map(({ name }) => canonicalName(name))
    .filter((name) => !SERVERS_OWN.includes(name) && !without.includes(name));
  const headers = Object.fromEntries(names.map((name) => [name, headerLines(message, name).join(', ')]));
  return { headers, body: body.toString() };
}

export interface Way {
  readonly transport: 'udp' | 'tcp';
  readonly remote: Endpoint;
}

export const wayOf = ({ protocol, source_address, source_port }: Reported): Way => ({
  transport: protocol === 'udp' ? 'udp' : 'tcp',
  remote: { address: source_address.replace(/^\[|\]$/g, ''), port: source_port },
});

/** The server reports an ACK or CANCEL with the transport of its INVITE, so there only the Via can tell. */
export function wayIn(message: SipMessage | undefined, reported: Way): Way {
  if (message?.kind !== 'request' || !['ACK', 'CANCEL'].includes(message.method)) return reported;
  return { ...reported, transport: topVia(message).transport.toUpperCase() === 'UDP' ? 'udp' : 'tcp' };
}

/** Judging what is left of a binary body would blame the UE for the damage. */
export function checkIntact(raw: string): void {
  if (raw.includes(REPLACEMENT))
    throw new Error('drachtio-srf cannot carry a message of the UE that is not UTF-8 text');
}

/** The octets that the server may have added to a request's Via. They must not count against the UE's size limit. */
export function addedToVia(message: SipMessage): number {
  if (message.kind !== 'request') return 0;
  const added = topVia(message).params.filter(({ name }) => /^(received|rport)$/i.test(name));
  return added.reduce((sum, { name, value }) => sum + `;${name}=${value}`.length, 0);
}
