import type { OffNetworkEvent } from '@mcx/contracts';
import { type Field, field, type Fields, flatten } from '@mcx/engine';
import { displayName } from '@mcx/media-control';
import { type MonpMessage, monpMessages } from '@mcx/monp';
import { mediaControlView } from './media-control-view';
import { sdpField } from './sdp-view';

export type OffNetworkMessage = NonNullable<OffNetworkEvent['message']>;

export const offNetworkName = (message: OffNetworkMessage): string =>
  'fields' in message ? displayName(message) : monpMessages[message.type].title;

function elementField(name: string, value: unknown): Fields {
  if (Buffer.isBuffer(value)) return field(name, value.toString('hex'));
  if (name !== 'sdp') return field(name, String(value));
  const text = String(value);
  return flatten(sdpField(Buffer.from(text), undefined)).map((sdp) =>
    sdp.defect ? sdp : { ...sdp, value: text },
  );
}

const monpView = ({ type, unknownElements = [], ...elements }: MonpMessage): Fields => [
  Object.entries(elements).map(([name, value]) => elementField(name, value)),
  unknownElements.map((element) => elementField('unknownElement', element)),
];

export const offNetworkView = (
  message: OffNetworkMessage,
  { transit }: Pick<OffNetworkEvent, 'transit'>,
): Field[] =>
  flatten([
    field('destination', transit.destination.address),
    'fields' in message ? mediaControlView(message) : monpView(message),
  ]);
