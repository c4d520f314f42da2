import type { BenchEvent, MalformedEvent, OffNetworkEvent, SipEvent } from '@mcx/contracts';
import { describeDefect, type Finding, Inbox, type StepScope, type Subject } from '@mcx/engine';
import { branchOf, callIdOf, cseqOf, header, type SipMessage, toTagOf } from '@mcx/sip';
import { regEventSubscribe } from '../messages/sip/events';
import { type History, SipObserver } from '../observer/sip-observer';
import { TalkPermission } from '../observer/talk-permission';
import { channelOf, type MessageEvent, viewOf } from './awaited';
import type { WaivedTraffic } from './waived-traffic';

export interface Arrival {
  readonly event: MessageEvent | MalformedEvent;
  readonly history: History;
}

export const subjectOf = (name: string, { transit }: Pick<MessageEvent, 'transit'>): Subject => ({
  message: `${name} from the UE`,
  packetId: transit.packetId,
});

export const malformedFinding = ({ protocol, defect }: MalformedEvent): Omit<Finding, 'severity'> => ({
  path: 'packet',
  expected: `valid ${protocol.toUpperCase()}`,
  received: describeDefect(defect),
  clause: defect.clause,
});

const TALKING: Finding = {
  severity: 'error',
  path: 'RTP',
  expected: 'no speech without the floor',
  received: 'speech',
  clause: 'TS 24.380 6.2.4.5.2',
};

/** Sorts a bench's events into the messages that steps wait for, and findings that belong to no step. */
export class Traffic {
  readonly inbox = new Inbox<Arrival>();
  readonly offNetwork = new Inbox<OffNetworkEvent>();
  private readonly observer = new SipObserver();
  private readonly talkPermission = new TalkPermission();
  private readonly asides: ((scope: StepScope) => void)[] = [];
  private readonly regEventDialogs = new Set<string>();
  private readonly finalResponses = new Set<string>();
  private unreadableVoice = false;

  constructor(readonly waived: WaivedTraffic) {}

  observe(event: BenchEvent): void {
    switch (event.kind) {
      case 'sip':
        return this.observeSip(event);
      case 'mediaControl':
        this.talkPermission.observeMediaControl(event);
        return this.queue(event);
      case 'http':
        return this.queue(event);
      case 'offNetwork':
        return event.transit.direction === 'fromUe' ? this.offNetwork.push(event) : undefined;
      case 'malformed':
        return channelOf(event) ? this.queue(event) : this.noteUnreadableVoice(event);
      case 'voice':
        if (event.transit.direction === 'fromUe' && event.speech && !this.talkPermission.admit())
          this.asides.push((scope) => scope.report(subjectOf('RTP', event), [TALKING]));
    }
  }

  /** Charges what has gone wrong beside the awaited messages to the step in progress. */
  reportAsides(scope: StepScope): void {
    for (const report of this.asides.splice(0)) report(scope);
  }

  private observeSip(event: SipEvent): void {
    // The 400 to a malformed request may lack what that one lacked.
    if (
      event.transit.direction === 'toUe' &&
      event.message.kind === 'response' &&
      event.message.status === 400
    )
      return;
    if (event.transit.direction === 'fromUe' && this.repeatsFinalResponse(event.message)) return;
    const history = this.observer.observe(event);
    this.talkPermission.observeSip(event);
    const callId = callIdOf(event.message);
    if (
      event.message.kind === 'request' &&
      event.message.method === 'SUBSCRIBE' &&
      /^reg\b/.test(header(event.message, 'Event') ?? '')
    ) {
      this.regEventDialogs.add(callId);
      this.asides.push((scope) =>
        scope.judge(subjectOf('SUBSCRIBE', event), regEventSubscribe(), viewOf(event)),
      );
    }
    if (!this.regEventDialogs.has(callId)) this.queue(event, history);
  }

  /** The UE answers each copy of a request (RFC 3261 17.2.2). A busy tester may read that after timer K. */
  private repeatsFinalResponse(message: SipMessage): boolean {
    if (message.kind !== 'response' || message.status < 200) return false;
    const key = [branchOf(message), cseqOf(message).method, message.status, toTagOf(message)].join(' ');
    const repeated = this.finalResponses.has(key);
    this.finalResponses.add(key);
    return repeated;
  }

  private queue(event: Arrival['event'], history = this.observer.current()): void {
    if (event.transit.direction === 'fromUe' && !this.waived.takes(event))
      this.inbox.push({ event, history });
  }

  /** No case judges the voice stream, so this is a warning, and given once. */
  private noteUnreadableVoice(event: MalformedEvent): void {
    if (this.unreadableVoice) return;
    this.unreadableVoice = true;
    const warning: Finding = { severity: 'warning', ...malformedFinding(event) };
    this.asides.push((scope) => scope.report(subjectOf('SRTP', event), [warning]));
  }
}
