import type { OpenedPart } from '@mcx/bodies';
import type { SipRequest } from '@mcx/sip';
import type { CallPriority, Commencement } from '@mcx/upper-tester';
import { commandsOf } from './command';
import type { SipEvidence } from './evidence';
import { deliverSip } from './sip-core';

export type SessionType = 'prearranged' | 'chat' | 'private' | 'ambient-listening';

/** What becomes of an implicit floor request: options b.i, b.ii and b.iii of TS 37.579-1 table 5.3A.1.3-1. */
export type ImplicitFloorAnswer = 'granted' | 'accepted' | 'ignored';

/** A call from user B; a group call is to group A. */
export interface IncomingCall {
  readonly type: SessionType;
  readonly priority: CallPriority;
  readonly broadcast: boolean;
  readonly commencement: Commencement;
  readonly floorControl: boolean;
  /** Only for ambient listening. */
  readonly initiation?: 'remote' | 'local';
  /** On the pre-established session, where a re-INVITE implies manual commencement. */
  readonly preEstablished?: boolean;
}

export type ServerMessage =
  | { readonly type: 'locationConfiguration' }
  | { readonly type: 'cskDownload' }
  | { readonly type: 'affiliationCommand' }
  | { readonly type: 'emergencyAlert'; readonly active: boolean }
  | { readonly type: 'remoteGroupCallRequest'; readonly notifyUser: boolean }
  | { readonly type: 'remoteGroupCallResponse' };

export type AffiliationStatus = 'affiliating' | 'affiliated' | 'deaffiliating';

export interface OpenedBody {
  readonly parts: readonly OpenedPart[];
  readonly evidence: SipEvidence;
}

const command = commandsOf('mcptt-server');

/** Service authorisation is answered at once. Every other request of the UE waits for `accept`. */
export const mcpttServer = {
  deliverSip: deliverSip('mcptt-server'),
  /** Takes the service authorisation that a REGISTER carries (TS 24.379 7.3.2). */
  authorise: command<SipRequest, OpenedBody>('authorise'),
  /**
   * Gives a request its default success response, and does what the request asks for. An INVITE gets 100
   * first, and 180 if `ringing`.
   */
  accept: command<{
    readonly transactionId: string;
    readonly implicitFloor?: ImplicitFloorAnswer;
    readonly ringing?: boolean;
  }>('accept'),
  invite: command<IncomingCall>('invite'),
  /** A re-INVITE that raises the call's priority or, with `normal`, cancels it. */
  changePriority: command<{ readonly priority: CallPriority }>('changePriority'),
  /** A new offer on the pre-established session. */
  modifySession: command<{ readonly method: 'UPDATE' | 'INVITE'; readonly floorPriority: number }>(
    'modifySession',
  ),
  /** PRACK for the reliable provisional response that the UE sent last. */
  prack: command('prack'),
  /** ACK for the 2xx that the UE sent last. sip-core acknowledges other final responses by itself. */
  ack: command('ack'),
  bye: command<{
    readonly dialog: 'call' | 'session';
    readonly releaseReason?: 'administrator-action';
    /** Address the pre-established session's URI, not the UE's contact, as the postamble does. */
    readonly toSessionUri?: boolean;
  }>('bye'),
  /** The re-INVITE that confirms the priority of the call that a REFER asked for. */
  confirmPriority: command('confirmPriority'),
  /**
   * Sends Connect on the pre-established session, for the call that was just agreed there. Otherwise it starts
   * `call`, or a call to group A, and sets up its keys.
   */
  connect: command<{ readonly confirmed: boolean; readonly call?: IncomingCall }>('connect'),
  disconnect: command('disconnect'),
  message: command<ServerMessage>('message'),
  /** The first NOTIFY of a subscription, or a later one. No `status` means not affiliated. */
  notifyAffiliation: command<{
    readonly user: string;
    readonly status?: AffiliationStatus;
    /** Repeat the `p-id` of the last PUBLISH. */
    readonly afterPublish: boolean;
  }>('notifyAffiliation'),
  /** Lists the aliases that the UE's PUBLISH requests have left active. */
  notifyAliases: command<{ readonly afterPublish: boolean }>('notifyAliases'),
};
