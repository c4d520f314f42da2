import { floorControlSection } from '@mcx/bodies';
import type { CallKind, MediaControlEvent, SessionType, SipEvent } from '@mcx/contracts';
import { type Field, fieldAt } from '@mcx/engine';
import { callIdOf, cseqOf, toTagOf } from '@mcx/sip';
import { sdpOf } from '../observer/sip-observer';
import { claimedCall, claimedKind, claimsSession, infoParameter, isMcptt } from './call-claim';
import type { SharedMemory } from './recent-map';

/** An MCPTT call or pre-established session whose first INVITE was seen. */
export interface TrackedCall {
  readonly preEstablished: boolean;
  readonly type?: SessionType;
  /** Undefined while it is not known, or is being changed. */
  kind?: CallKind;
  /** The kinds that hold once the pending INVITE is answered. */
  pending?: { readonly accepted?: CallKind; readonly refused?: CallKind };
}

/** Follows what kind of call each dialog and each of the UE's floor control ports carries. */
export class CallTracker {
  private readonly calls: Map<string, TrackedCall>;
  private readonly byFloorPort: Map<number, TrackedCall | undefined>;

  constructor(memory: SharedMemory) {
    this.calls = memory.map('calls');
    this.byFloorPort = memory.map('calls by floor port');
  }

  callOf({ message }: SipEvent): TrackedCall | undefined {
    return this.calls.get(callIdOf(message));
  }

  kindAt(floorPort: number): CallKind | undefined {
    return this.byFloorPort.get(floorPort)?.kind;
  }

  observeSip(event: SipEvent, fields: readonly Field[]): void {
    const { message, transit, parts } = event;
    const { method } = cseqOf(message);
    if (message.kind === 'request' && method === 'INVITE') this.invited(event, fields);
    if (message.kind === 'request' && method === 'REFER') this.referred(fields);
    const call = this.callOf(event);
    if (message.kind === 'response' && method === 'INVITE' && message.status >= 200 && call?.pending) {
      call.kind = message.status < 300 ? call.pending.accepted : call.pending.refused;
      call.pending = undefined;
    }
    const sdp = transit.direction === 'fromUe' ? sdpOf(parts) : undefined;
    const port = sdp && floorControlSection(sdp)?.port;
    if (port) this.byFloorPort.set(port, call);
  }

  /** The next call on the session may be of any kind. */
  observeMediaControl({ message, transit }: MediaControlEvent): void {
    const session = message.type === 'disconnect' && this.byFloorPort.get(transit.destination.port);
    if (session) session.kind = undefined;
  }

  private invited(event: SipEvent, fields: readonly Field[]): void {
    const { message, transit } = event;
    if (toTagOf(message) === undefined && isMcptt(fields)) {
      const preEstablished = transit.direction === 'fromUe' && claimsSession(fields);
      this.calls.set(callIdOf(message), { preEstablished, type: claimedCall(fields)?.type });
    }
    const call = this.callOf(event);
    const changes = ['emergency-ind', 'imminentperil-ind'].some((name) => infoParameter(fields, name));
    if (!call || (toTagOf(message) !== undefined && !changes)) return;
    call.pending = { accepted: claimedKind(fields), refused: call.kind };
    call.kind = undefined;
  }

  private referred(fields: readonly Field[]): void {
    const session = this.calls.get(fieldAt(fields, 'Target-Dialog')?.value ?? '');
    if (session) session.kind = claimedKind(fieldAt(fields, 'referred')?.children ?? []);
  }
}
