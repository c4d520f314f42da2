import type { MonpOf, MonpType } from '@mcx/monp';
import type { CounterName, OffNetworkSettings } from '@mcx/upper-tester';
import type { Hooks } from '../behaviour';
import { fault } from './fault';

const inSettings = (edit: (settings: OffNetworkSettings) => Partial<OffNetworkSettings>): Hooks => ({
  action: (action) => (action.action === 'switchOnOffNetwork' ? { ...action, ...edit(action) } : action),
});

const counterOff = (name: CounterName, by: number): Hooks =>
  inSettings(({ counters }) => ({ counters: { ...counters, [name]: counters[name] + by } }));

const inMonp = <Type extends MonpType>(
  type: Type,
  edit: (message: MonpOf<Type>) => Partial<MonpOf<Type>>,
): Hooks => ({
  monp: (message) => (message.type === type ? { ...message, ...edit(message as MonpOf<Type>) } : message),
});

export const offNetworkFaults = {
  'off-network-ringing-too-short': fault(
    'Lets TFP2 expire at once, so that its user cannot answer an off-network private call',
    inSettings(({ timers }) => ({ timers: { ...timers, TFP2: 1 } })),
  ),
  'off-network-request-once-too-often': fault(
    'Sends PRIVATE CALL SETUP REQUEST once more than CFP1 allows',
    counterOff('CFP1', 1),
  ),
  'off-network-floor-request-once-too-often': fault(
    'Sends an off-network Floor Request once more than C201 allows',
    counterOff('C201', 1),
  ),
  'off-network-emergency-end-too-seldom': fault(
    'Sends GROUP CALL EMERGENCY END once less than CFG11 demands',
    counterOff('CFG11', -1),
  ),
  'off-network-joins-unasked': fault(
    'Joins an off-network group call although its user must acknowledge it',
    inSettings(() => ({ acknowledgement: false })),
  ),
  'off-network-start-time-in-milliseconds': fault(
    'Gives the call start time in milliseconds, cut to five octets',
    inMonp('groupCallAnnouncement', ({ callStartTime }) => ({
      callStartTime: (callStartTime * 1000) % 2 ** 40,
    })),
  ),
  'off-network-parties-swapped': fault(
    'Names itself as the caller in PRIVATE CALL ACCEPT',
    inMonp('privateCallAccept', ({ caller, callee }) => ({ caller: callee, callee: caller })),
  ),
  'off-network-sdp-without-speech-title': fault(
    'Leaves i=speech out of the SDP of a broadcast call',
    inMonp('groupCallBroadcast', ({ sdp }) => ({ sdp: sdp.replace('i=speech\r\n', '') })),
  ),
  'off-network-floor-without-user-id': fault('Leaves User ID out of its off-network floor control messages', {
    offNetworkFloor: (message) => ({ ...message, fields: { ...message.fields, userId: undefined } }),
  }),
};
