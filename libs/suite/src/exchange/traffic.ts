import type { BenchEvent, MalformedEvent, SipEvent } from '@mcx/contracts';
import {
  compare,
  describeDefect,
  type Finding,
  Inbox,
  type Policy,
  type StepScope,
  type Subject,
} from '@mcx/engine';
import { callIdOf, header } from '@mcx/sip';
import { regEventSubscribe } from '../messages/sip/events';
import { type History, SipObserver } from '../observer/sip-observer';
import { TalkPermission } from '../observer/talk-permission';
import { channelOf, type MessageEvent, viewOf } from './awaited';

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
  private readonly observer = new SipObserver();
  private readonly talkPermission = new TalkPermission();
  private readonly asides: { subject: Subject; findings: Finding[] }[] = [];
  private readonly regEventDialogs = new Set<string>();
  private unreadableVoice = false;

  constructor(private readonly policy: Policy) {}

  observe(event: BenchEvent): void {
    switch (event.kind) {
      case 'sip':
        return this.observeSip(event);
      case 'mediaControl':
        this.talkPermission.observeMediaControl(event);
        return this.queue(event);
      case 'http':
        return this.queue(event);
      case 'malformed':
        return channelOf(event) ? this.queue(event) : this.noteUnreadableVoice(event);
      case 'voice':
        if (event.speech && !this.talkPermission.admit())
          this.asides.push({ subject: subjectOf('RTP', event), findings: [TALKING] });
    }
  }

  /** Charges what has gone wrong beside the awaited messages to the step in progress. */
  reportAsides(scope: StepScope): void {
    for (const { subject, findings } of this.asides.splice(0)) scope.report(subject, findings);
  }

  private observeSip(event: SipEvent): void {
    // The 400 to a malformed request may lack what that one lacked.
    if (
      event.transit.direction === 'toUe' &&
      event.message.kind === 'response' &&
      event.message.status === 400
    )
      return;
    const history = this.observer.observe(event);
    this.talkPermission.observeSip(event);
    const callId = callIdOf(event.message);
    if (
      event.message.kind === 'request' &&
      event.message.method === 'SUBSCRIBE' &&
      /^reg\b/.test(header(event.message, 'Event') ?? '')
    ) {
      this.regEventDialogs.add(callId);
      const findings = compare(regEventSubscribe(), viewOf(event), this.policy);
      this.asides.push({ subject: subjectOf('SUBSCRIBE', event), findings });
    }
    if (!this.regEventDialogs.has(callId)) this.queue(event, history);
  }

  private queue(event: Arrival['event'], history = this.observer.current()): void {
    if (event.transit.direction === 'fromUe') this.inbox.push({ event, history });
  }

  /** No case judges the voice stream, so this is a warning, and given once. */
  private noteUnreadableVoice(event: MalformedEvent): void {
    if (this.unreadableVoice) return;
    this.unreadableVoice = true;
    this.asides.push({
      subject: subjectOf('SRTP', event),
      findings: [{ severity: 'warning', ...malformedFinding(event) }],
    });
  }
}
