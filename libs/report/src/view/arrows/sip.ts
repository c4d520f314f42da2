import type { OpenedPart } from '@mcx/bodies';
import type { SipEvent } from '@mcx/contracts';
import { header, serializeSip } from '@mcx/sip';
import { viewOf } from '@mcx/suite';
import { serializeXml } from '@mcx/xml-security';
import type { RecentPackets } from '../recent-packets';
import { along, type ArrowDraft, type MessageDraft } from './draft';

const xmlOf = (parts: readonly OpenedPart[]): NonNullable<MessageDraft['xml']> =>
  parts.flatMap(({ type, xml }) => (xml ? [{ title: type, bytes: serializeXml(xml.clear) }] : []));

export function sipArrows(event: SipEvent, packets: RecentPackets): ArrowDraft[] {
  const { transit, peer, message, parts, evidence } = event;
  const cseq = (header(message, 'CSeq') ?? '').split(/\s+/);
  const label =
    message.kind === 'request' ? message.method : `${message.status} ${message.reason} (${cseq[1] ?? '?'})`;
  const draft = (): MessageDraft => {
    const sent = packets.sipBytes(event);
    return {
      fields: viewOf(event),
      xml: xmlOf([...parts, ...(evidence.referredBodies?.flat() ?? [])]),
      text: sent ?? serializeSip(message),
      rawNote: sent ? undefined : 'Written anew from the parsed message: white space may differ.',
    };
  };
  // Each side counts its own requests.
  const asker = (message.kind === 'request') === (transit.direction === 'fromUe') ? 'ue' : 'network';
  const exchange = [asker, header(message, 'Call-ID'), ...cseq].join(' ');
  return [{ ...along(transit, peer), protocol: 'SIP', label, exchange, message: draft }];
}
