import { isIP } from 'node:net';
import type { Transit } from '@mcx/contracts';
import {
  canonicalName,
  formatVia,
  hasParam,
  headerList,
  param,
  parseNameAddr,
  parseSipUri,
  type SipMessage,
  type SipRequest,
  splitList,
  topVia,
} from '@mcx/sip';
import { canonicalHost, type Endpoint, sameHost, tryDecode } from '@mcx/wire';
import type { Flow } from './front-end';

const DEFAULT_SIP_PORT = 5060;

/**
 * How the sender of a request is reached over UDP. The address is always the packet's source, so that no
 * name is ever resolved.
 *
 * @param arrivedAt the P-CSCF's port that the request came to
 * @param protectedServerPort the UE's, if the request came from its protected client port
 */
export function flowBack(
  request: SipRequest,
  { transport, source }: Pick<Transit, 'transport' | 'source'>,
  arrivedAt: Flow['from'],
  protectedServerPort: number | undefined,
): Flow {
  const via = topVia(request);
  const elsewhere = !sameHost(via.host, source.address);
  const flow = (from: Flow['from'], port: number): Flow => ({ from, to: { address: source.address, port } });

  if (arrivedAt === 'unprotected') {
    if (transport === 'tcp') return flow(arrivedAt, contactPort(request));
    // RFC 3261 18.2.2, RFC 3581 and TS 24.229 5.2.6.3.1.
    return flow(
      arrivedAt,
      elsewhere || hasParam(via, 'rport') ? source.port : (via.port ?? DEFAULT_SIP_PORT),
    );
  }
  if (transport === 'tcp') return flow('protectedClient', protectedServerPort ?? contactPort(request));
  // TS 24.229 5.2.2.2. A NAT lets nothing through but the way back.
  return protectedServerPort === undefined || isBehindNat(request, source)
    ? flow(arrivedAt, source.port)
    : flow('protectedClient', protectedServerPort);
}

/** The Via has an address, and not the one that the request came from. */
export function isBehindNat(request: SipRequest, source: Endpoint): boolean {
  const { host } = topVia(request);
  return isIP(canonicalHost(host)) !== 0 && !sameHost(host, source.address);
}

function contactPort(request: SipRequest): number {
  const [contact = ''] = headerList(request, 'Contact');
  return tryDecode(() => parseSipUri(parseNameAddr(contact).uri)).value?.port ?? DEFAULT_SIP_PORT;
}

/**
 * Records in the top Via where the response goes (RFC 3261 18.2.1, RFC 3581, TS 24.229 5.2.6.3.1).
 * Doing it twice changes nothing.
 */
export function withReceived<Message extends SipMessage>(
  message: Message,
  { transport, source }: Pick<Transit, 'transport' | 'source'>,
  flow: Flow,
): Message {
  const via = topVia(message);
  const asked = hasParam(via, 'rport');
  if (!asked && sameHost(via.host, source.address)) return message;

  const port = transport === 'udp' ? flow.to.port : asked ? source.port : undefined;
  const params = [
    ...via.params.filter(({ name }) => !/^(received|rport)$/i.test(name)),
    param('received', source.address),
    ...(port === undefined ? [] : [param('rport', port)]),
  ];
  const top = message.headers.find(({ name }) => canonicalName(name) === 'Via');
  const value = [formatVia({ ...via, params }), ...splitList(top?.value ?? '').slice(1)].join(', ');
  return { ...message, headers: message.headers.map((line) => (line === top ? { ...line, value } : line)) };
}
