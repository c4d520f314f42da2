import type { MalformedEvent } from '@mcx/contracts';
import { nameOf, viewOf } from '@mcx/suite';
import type { CaseEvent } from '../../case-record';
import type { RecentPackets } from '../recent-packets';
import { dataFields } from './data-fields';
import { along, type ArrowDraft } from './draft';
import { httpArrows } from './http';
import { offNetworkArrows } from './off-network';
import { sipArrows } from './sip';

type Drawer<Event> = (event: Event, packets: RecentPackets) => ArrowDraft[];

const receivers: Partial<Record<MalformedEvent['protocol'], string>> = {
  sip: 'sip-core',
  tls: 'http-proxy',
  http: 'http-proxy',
};

/** The arrows of each kind of event. A new kind needs an entry here and nothing else: lanes appear as they are named. */
const drawers: { readonly [Kind in CaseEvent['kind']]?: Drawer<Extract<CaseEvent, { kind: Kind }>> } = {
  sip: sipArrows,
  http: httpArrows,
  offNetwork: offNetworkArrows,
  mediaControl: (event) => [
    {
      ...along(event.transit, 'media-relay'),
      protocol: 'Floor',
      label: nameOf(event),
      message: () => ({
        fields: [
          ...dataFields({ subtype: event.message.subtype, ackRequested: event.message.ackRequested }),
          ...viewOf(event),
        ],
        binary: event.clear,
        rawNote: 'The datagram without its SRTCP protection.',
      }),
    },
  ],
  voice: ({ transit, speech }) => [
    {
      ...along(transit, 'media-relay'),
      protocol: 'RTP',
      label: speech ? 'Speech' : 'Keep-alive',
      untimed: true,
      burst: true,
    },
  ],
  malformed({ transit, protocol, defect }, packets) {
    const bytes = packets.payloadOf(transit.packetId);
    return [
      {
        ...along(transit, receivers[protocol] ?? 'media-relay'),
        protocol: protocol.toUpperCase(),
        label: 'Malformed packet',
        untimed: true,
        burst: protocol === 'srtp',
        message: () => ({
          fields: dataFields(defect),
          ...(protocol === 'sip' || protocol === 'http' ? { text: bytes } : { binary: bytes }),
          rawNote: 'The packet in which the defect showed.',
        }),
      },
    ];
  },
  ipcan({ timeUs, primitive: { name, ...details } }) {
    const [from, to] = name.endsWith('Ind') ? ['ue', 'ipcan-controller'] : ['ipcan-controller', 'ue'];
    const message = (): { fields: ReturnType<typeof dataFields> } => ({
      fields: dataFields({ primitive: name, ...details }),
    });
    return [{ timeUs, from, to, protocol: 'IPCAN', label: name, untimed: true, message }];
  },
  user: ({ timeUs, text, answer }) => [
    answer === undefined
      ? { timeUs, from: 'user', to: 'ue', protocol: 'User', label: text }
      : {
          timeUs,
          from: 'ue',
          to: 'user',
          protocol: 'User',
          label: `${text} ${answer ? 'Yes' : 'No'}.`,
          untimed: true,
        },
  ],
};

export function arrowsOf(event: CaseEvent, packets: RecentPackets): ArrowDraft[] {
  const draw = drawers[event.kind] as Drawer<CaseEvent> | undefined;
  return draw?.(event, packets) ?? [];
}
