// A live network is one bench per client, and one more for what they share: the controlling function, the
// group keys and the KMS secrets. They meet only on the bus, so any replica may serve any of them.
import type { MediaControlMessage, OutgoingMediaControl } from '@mcx/media-control';
import type { KeyMaterial } from '@mcx/mikey-sakke';
import type { Quirks } from '@mcx/parameters';
import type { CallPriority, Commencement } from '@mcx/upper-tester';
import { commandsOf } from './command';
import type { SrtpKey } from './media-relay';

export interface LiveUser {
  readonly bench: string;
  readonly userId: string;
  readonly group: string;
  readonly priority: number;
  readonly participantType: string;
  readonly quirks: Quirks;
}

export interface LiveSettings {
  /** The ID of the shared bench. */
  readonly network: string;
  readonly users: readonly LiveUser[];
  readonly echoUser: string;
}

export interface LiveCallProfile {
  readonly sessionType: 'prearranged' | 'chat' | 'private';
  readonly group?: string;
  readonly priority: CallPriority;
  readonly broadcast: boolean;
}

/** A PCK, with the I_MESSAGE in which its maker sealed it for the other user. */
export interface SealedPck {
  readonly key: KeyMaterial;
  readonly mikey: Buffer;
}

/** What a client has negotiated for its part in a call. */
export interface MediaTerms {
  readonly payloadType: number;
  /** The one assigned for its speech. */
  readonly ssrc: number;
  /** Absent without floor control. */
  readonly floor?: { readonly queueing: boolean; readonly maxPriority: number };
  /** Absent if the client has none. `peer` is what the client expects of the other user in a private call. */
  readonly keys?: { readonly own: SrtpKey; readonly peer?: SrtpKey; readonly gmk?: KeyMaterial };
}

export interface Refusal {
  readonly status: number;
  /** A text of TS 24.379 table 4.4.2-2, with its code. */
  readonly warning?: string;
}

/** Names one client's part in one call, so that a late command about an earlier call finds nothing. */
export interface OfLeg {
  readonly leg: string;
}

export interface Origination extends OfLeg {
  readonly bench: string;
  readonly profile: LiveCallProfile;
  /** In a private call. */
  readonly callee?: string;
  readonly commencement?: Commencement;
  readonly payloadType: number;
  readonly floorControl: boolean;
  readonly pck?: SealedPck;
}

export interface CallUpdate extends OfLeg {
  readonly profile: LiveCallProfile;
  /** Who began or changed the call. */
  readonly caller: string;
  readonly pck?: SealedPck;
}

export type Invitation = CallUpdate & Pick<Origination, 'commencement' | 'payloadType' | 'floorControl'>;

export interface Participation extends OfLeg {
  readonly terms: MediaTerms;
  readonly implicitRequest: boolean;
}

export interface Modification extends Participation {
  /** If the client has changed it. */
  readonly priority?: CallPriority;
  /** If the client has made a new one. */
  readonly pck?: SealedPck;
}

export interface UserStatus {
  readonly bench: string;
  readonly authorised: boolean;
  readonly affiliated: boolean;
  /** Without it a client is not invited to a call that is under way. */
  readonly hasGroupKey: boolean;
}

const mcpttCommand = commandsOf('mcptt-server');

/** To the shared bench. */
export const controlling = {
  originate: mcpttCommand<Origination>('originate'),
  ringing: mcpttCommand<OfLeg>('ringing'),
  /** The dialog is established and the relay is ready. */
  joined: mcpttCommand<Participation>('joined'),
  modified: mcpttCommand<Modification>('modified'),
  /** `refusal` is the client's own answer to an invitation; one that could not be reached has given none. */
  left: mcpttCommand<OfLeg & { readonly refusal?: Refusal }>('left'),
  status: mcpttCommand<UserStatus>('status'),
  isAffiliated: mcpttCommand<{ readonly userId: string }, boolean>('isAffiliated'),
  floorMessage: mcpttCommand<OfLeg & Pick<MediaControlMessage, 'type' | 'ackRequested' | 'fields'>>(
    'floorMessage',
  ),
  /** Speech is arriving. Sent a few times a second, not for each packet. */
  speech: mcpttCommand<OfLeg>('speech'),
  playedBack: mcpttCommand<OfLeg>('playedBack'),
};

/** To a client's bench. */
export const participating = {
  invite: mcpttCommand<Invitation>('inviteToCall'),
  ring: mcpttCommand<OfLeg>('ring'),
  admit: mcpttCommand<OfLeg & { readonly mayRequestFloor: boolean }>('admit'),
  update: mcpttCommand<CallUpdate>('updateCall'),
  /** A refusal, a CANCEL or a BYE, as the dialog's state has it. */
  release: mcpttCommand<OfLeg & { readonly refusal?: Refusal }>('release'),
  affiliationChanged: mcpttCommand<{ readonly userId: string; readonly affiliated: boolean }>(
    'affiliationChanged',
  ),
  groupKeyDelivered: mcpttCommand<undefined>('groupKeyDelivered'),
  /** Ends the client's call, before its bench is closed. */
  withdraw: mcpttCommand('withdraw'),
};

/** The listeners who get the same packets. */
export interface Outlet {
  readonly benches: readonly string[];
  /** Absent if they have none. */
  readonly key?: SrtpKey;
  /** For those who cannot take the talker's packets as they are. */
  readonly rewrite?: { readonly payloadType: number; readonly ssrc: number };
  /** Kept for `playBack` instead of being sent. */
  readonly recorded?: boolean;
}

/** One RTP packet in both forms, as only the listener's relay knows which its client has taken to. */
export interface Speech {
  readonly plain: Buffer;
  readonly sealed?: Buffer;
}

const relayCommand = commandsOf('media-relay');

export const liveRelay = {
  /** Where the client's speech goes: nowhere, while it may not talk. */
  route: relayCommand<OfLeg & { readonly outlets: readonly Outlet[] }>('route'),
  sendFloor: relayCommand<OutgoingMediaControl>('sendFloor'),
  play: relayCommand<Speech>('play'),
  /** Plays the recording at its own pace, reported as the speech of this leg. */
  playBack: relayCommand<OfLeg>('playBack'),
  stopPlayBack: relayCommand<undefined>('stopPlayBack'),
};
