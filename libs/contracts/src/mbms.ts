import type { Endpoint } from '@mcx/wire';
import { commandsOf } from './command';
import type { MediaControlCommand, SrtpKey } from './media-relay';

/** The one MBMS bearer of a bench (TS 36.579-1 5.5.6.15). */
export const mbmsBearer = {
  /** MBMS service ID 0F0F0F in the test network. */
  tmgi: '0F0F0F00F110',
  /** The m-lines of the announcement, from 1. */
  lines: { audio: 1, floor: 2, generalPurpose: 3 },
  payloadType: 99,
} as const;

export type BearerMessage =
  | { readonly type: 'mapGroupToBearer' }
  | { readonly type: 'unmapGroupToBearer' }
  | (MediaControlCommand & { readonly type: 'floorTaken' | 'floorIdle' });

const serverCommand = commandsOf('mcptt-server');

export const mbmsServer = {
  /** Opens the bearer, and announces it with a new MSCCK. */
  announce: serverCommand('announceBearer'),
  downloadMusik: serverCommand('downloadMusik'),
  cancel: serverCommand('cancelBearer'),
};

const relayCommand = commandsOf('media-relay');

export const mbmsRelay = {
  /** Resolves with the general purpose subchannel. `key` protects MBMS subchannel control. */
  open: relayCommand<{ readonly address: string; readonly key?: SrtpKey }, Endpoint>('openBearer'),
  protectFloorControl: relayCommand<SrtpKey>('protectBearerFloorControl'),
  send: relayCommand<BearerMessage>('sendOnBearer'),
  /** A talk spurt of user B in the current call. Resolves when it is over. */
  speak: relayCommand<{ readonly over: 'bearer' | 'unicast'; readonly ms: number }>('speak'),
};
