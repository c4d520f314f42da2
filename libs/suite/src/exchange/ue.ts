import type { Action, Field, Limit, StepScope } from '@mcx/engine';
import { initialPdns } from '@mcx/parameters';
import {
  ActionRefused,
  describeAction,
  describeCheck,
  type UserAction,
  type UserCheck,
} from '@mcx/upper-tester';
import { type Awaited, type Channel, channelOf, type MessageEvent, nameOf, viewOf } from './awaited';
import type { Bench } from './bench';
import { type Arrival, malformedFinding, subjectOf } from './traffic';

export interface Received<Event extends MessageEvent> {
  /** Which of the alternatives it was. */
  readonly awaited: Awaited<Event>;
  readonly event: Event;
  readonly fields: readonly Field[];
}

export interface Patience<Event extends MessageEvent> {
  /** The time limit starts only when this resolves. */
  readonly after?: Promise<unknown>;
  /** May come instead, but are not what is awaited. */
  readonly tolerated?: readonly Awaited<Event>[];
}

interface ActionEffect {
  /** The UE need not let its user do this. */
  readonly mayRefuse?: boolean;
  readonly silent?: boolean;
  readonly effect?: (signal: AbortSignal) => Promise<unknown>;
}

const on =
  (...channels: Channel[]) =>
  ({ event }: Arrival): boolean =>
    channels.some((channel) => channel === channelOf(event));

/** A SIP or media control message that nobody waits for ends the case. HTTP runs beside them. */
const signalling = on('sip', 'mediaControl');

const UNREGISTERED = {
  path: 'registration',
  expected: 'a request from a registered UE',
  received: 'one from a UE that is not registered, refused with 403',
  clause: 'TS 24.229 5.1.2A.1',
};

const seconds = (ms: number): string => `${Number((ms / 1000).toFixed(3))} s`;

/** The UE within one procedure: what it must send and show, and what its user does. */
export class Ue {
  constructor(
    private readonly bench: Bench,
    private readonly scope: StepScope,
    /** Of the procedure: it is cited when a message is missing or out of turn. */
    private readonly clause: string,
  ) {}

  /** The UE's next message must be this one. */
  async sends<Event extends MessageEvent>(awaited: Awaited<Event>): Promise<Event> {
    return (await this.sendsOneOf([awaited])).event;
  }

  async sendsOneOf<Event extends MessageEvent>(
    alternatives: readonly Awaited<Event>[],
    { after, tolerated = [] }: Patience<Event> = {},
  ): Promise<Received<Event>> {
    const ms = this.bench.config.limits.step * 1000;
    const received = await this.receive([...new Set([...alternatives, ...tolerated])], { ms, after });
    if (received) return received;
    const expected = alternatives.map(({ name }) => name).join(' or ');
    const finding = {
      path: 'message',
      expected,
      received: `nothing within ${seconds(ms)}`,
      clause: this.clause,
    };
    return this.scope.fail({ message: `${expected} from the UE` }, finding);
  }

  /** Gives the UE the time that the specification allows for an optional message. */
  maySend<Event extends MessageEvent>(
    alternatives: readonly Awaited<Event>[],
    specifiedMs: number,
  ): Promise<Received<Event> | undefined> {
    return this.receive(alternatives, { ms: this.bench.scaled(specifiedMs) });
  }

  /** The next SIP or media control message, left for a later step to judge. */
  async isAboutToSend(): Promise<Arrival['event'] | undefined> {
    const { traffic, config } = this.bench;
    const limit = { ms: config.limits.step * 1000 };
    return (await this.scope.within(limit, (signal) => traffic.inbox.peek(signal, signalling)))?.event;
  }

  async staysSilent(specifiedMs: number): Promise<void> {
    await this.maySend([], specifiedMs);
  }

  /** A wait that exists for the radio. Nothing may have arrived by its end. */
  async rests(specifiedMs: number): Promise<void> {
    await this.scope.pause(this.bench.scaled(specifiedMs));
    const arrival = this.bench.traffic.inbox.poll(signalling);
    if (arrival) this.judge([], arrival);
  }

  /** With `silent`, no message follows that would show that the action was done. `effect` awaits an off-network one. */
  async userActs(
    action: UserAction,
    { silent = false, mayRefuse, effect }: ActionEffect = {},
  ): Promise<void> {
    try {
      await this.ask((signal) =>
        this.bench.user
          .act(action, signal, silent ? undefined : (effect?.(signal) ?? this.effectOf(action, signal)))
          .then(() => true),
      );
    } catch (error) {
      if (!(error instanceof ActionRefused)) throw error;
      if (mayRefuse) return;
      const finding = {
        path: `user.${action.action}`,
        expected: 'possible',
        received: error.message,
        clause: this.clause,
      };
      this.scope.fail({ message: describeAction(action) }, finding);
    }
  }

  /** With `expected` false, the indication must not have been given. */
  async shows(check: UserCheck, expected = true): Promise<void> {
    const shown = await this.ask((signal) => this.bench.user.check(check, signal));
    const word = (yes: boolean): string => (yes ? 'indicated' : 'not indicated');
    const finding = {
      path: `user.${check.check}`,
      expected: word(expected),
      received: word(shown),
      clause: this.clause,
    };
    this.scope.report(
      { message: describeCheck(check) },
      shown === expected ? [] : [{ severity: 'error', ...finding }],
    );
  }

  /** Runs another procedure as a part of this one. */
  performs<Result>(procedure: Action<Result>): Promise<Result> {
    return procedure.run(this.scope);
  }

  /** The arrival of the message that the action causes, which a later step judges. */
  private effectOf({ action }: UserAction, signal: AbortSignal): Promise<unknown> | undefined {
    const { traffic, config } = this.bench;
    if (action === 'switchOn' && !initialPdns(config.parameters).includes('mcx')) return undefined;
    const starts = action === 'switchOn' || action === 'startService';
    const awaited = starts ? on('sip', 'http') : action === 'enterCredentials' ? on('http') : signalling;
    return new Promise((resolve) => void traffic.inbox.peek(signal, awaited).then(resolve, () => undefined));
  }

  /** A user who does not answer says nothing about the UE. */
  private async ask(question: (signal: AbortSignal) => Promise<boolean>): Promise<boolean> {
    const ms = this.bench.config.limits.operator * 1000;
    const answer = await this.scope.unguarded(() => this.scope.within({ ms }, question));
    if (answer === undefined) throw new Error(`the user did not respond within ${seconds(ms)}`);
    return answer;
  }

  private async receive<Event extends MessageEvent>(
    alternatives: readonly Awaited<Event>[],
    limit: Limit,
  ): Promise<Received<Event> | undefined> {
    const { traffic } = this.bench;
    const channels = alternatives.map(({ channel }) => channel);
    // Each channel is in order, but one may overtake another; so the awaited ones go first.
    const tests = channels.includes('http') ? [on('http')] : [on(...channels), signalling];
    const arrival = await this.scope.within(limit, (signal) => traffic.inbox.take(signal, ...tests));
    traffic.reportAsides(this.scope);
    return arrival && this.judge(alternatives, arrival);
  }

  private judge<Event extends MessageEvent>(
    alternatives: readonly Awaited<Event>[],
    arrival: Arrival,
  ): Received<Event> {
    const expected = alternatives.map(({ name }) => name).join(' or ') || 'none';
    if (arrival.event.kind === 'malformed') {
      return this.scope.fail(subjectOf('Malformed packet', arrival.event), malformedFinding(arrival.event));
    }
    const event = arrival.event as Event;
    const subject = subjectOf(nameOf(event), event);
    if (event.kind === 'sip' && event.evidence.unregistered) return this.scope.fail(subject, UNREGISTERED);
    const awaited = alternatives.find((each) => each.channel === event.kind && each.recognises(event));
    if (!awaited)
      return this.scope.fail(subject, {
        path: 'message',
        expected,
        received: nameOf(event),
        clause: this.clause,
      });
    const fields = viewOf(event);
    const context = { ...this.bench.knowledge, ...arrival.history, transit: event.transit, fields };
    this.scope.judge(subject, awaited.template(context, event), fields);
    return { awaited, event, fields };
  }
}
