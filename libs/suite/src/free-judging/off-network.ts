import type { OffNetworkEvent } from '@mcx/contracts';
import { compare, describeDefect, type Finding } from '@mcx/engine';
import { monpMessages } from '@mcx/monp';
import type { Defect } from '@mcx/wire';
import { offNetworkFloor } from '../messages/off-network/floor';
import { monpMessage } from '../messages/off-network/monp';
import { offNetworkName, offNetworkView } from '../views/off-network-view';
import type { Judgement } from './traffic-judge';

const protocolOf = (channel: OffNetworkEvent['channel']): string => (channel === 'monp' ? 'MONP' : 'RTCP');

export const offNetworkDefect = (channel: OffNetworkEvent['channel'], defect: Defect): Finding => ({
  severity: 'error',
  path: 'packet',
  expected: `valid ${protocolOf(channel)}`,
  received: describeDefect(defect),
  clause: defect.clause,
});

/** Judges an off-network message by itself: neither its identities nor its place in a procedure. */
export function judgeOffNetwork(event: OffNetworkEvent): Judgement | undefined {
  const { channel, message, defect } = event;
  if (defect)
    return { kind: `Malformed ${protocolOf(channel)}`, findings: [offNetworkDefect(channel, defect)] };
  if (!message) return undefined;
  const template =
    'fields' in message
      ? offNetworkFloor(message.type, 'TS 24.380 7.2.3')
      : monpMessage(message.type, monpMessages[message.type].clause);
  return { kind: offNetworkName(message), findings: compare(template, offNetworkView(message, event)) };
}
