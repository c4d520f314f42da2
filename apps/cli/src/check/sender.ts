// Who sent a message, by what only one side sends. Undefined if either may have.
import type { Direction } from '@mcx/contracts';
import { type MediaControlMessage, type MediaControlType, Source } from '@mcx/media-control';
import { cseqOf, header, headerList, type SipMessage } from '@mcx/sip';

const CLIENT_METHODS = ['REGISTER', 'PUBLISH', 'SUBSCRIBE', 'REFER'];
const CLIENT_HEADERS = [
  'Security-Client',
  'Security-Verify',
  'P-Preferred-Identity',
  'P-Preferred-Service',
  'P-Access-Network-Info',
];
const NETWORK_HEADERS = ['P-Asserted-Identity', 'P-Asserted-Service', 'P-Called-Party-ID'];

export const opposite = (direction: Direction): Direction => (direction === 'fromUe' ? 'toUe' : 'fromUe');

/** Whether a request has passed a proxy, and so does not come straight from a client. */
export const isForwarded = (message: SipMessage): boolean => headerList(message, 'Via').length > 1;

export function sipDirection(message: SipMessage): Direction | undefined {
  const has = (name: string): boolean => header(message, name) !== undefined;
  const { method } = cseqOf(message);
  const isRequest = message.kind === 'request';
  if (isRequest && isForwarded(message)) return 'toUe';
  if (CLIENT_METHODS.includes(method)) return isRequest ? 'fromUe' : 'toUe';
  if (method === 'NOTIFY') return isRequest ? 'toUe' : 'fromUe';
  if (NETWORK_HEADERS.some(has) || /;\s*isfocus/i.test(header(message, 'Contact') ?? '')) return 'toUe';
  return CLIENT_HEADERS.some(has) ? 'fromUe' : undefined;
}

const CLIENT_LINE = new RegExp(`^((${CLIENT_METHODS.join('|')}) |(${CLIENT_HEADERS.join('|')})\\s*:)`, 'im');

/** For a message that cannot be parsed. */
export const resemblesClientSip = (bytes: Buffer): boolean => CLIENT_LINE.test(bytes.toString('latin1'));

const CLIENT_TYPES: readonly MediaControlType[] = [
  'floorRequest',
  'floorRelease',
  'floorQueuePositionRequest',
  'unicastMediaFlowControl',
  'acknowledge',
];

/** TS 24.380 tables 8.2.2.1-1 and 8.3.2-1. */
export function mediaControlDirection({ type, fields }: MediaControlMessage): Direction | undefined {
  if (type === 'unknown' || type === 'queuedFloorRequests') return undefined;
  const fromClient =
    type === 'floorAck' ? fields.source === Source.FloorParticipant : CLIENT_TYPES.includes(type);
  return fromClient ? 'fromUe' : 'toUe';
}
