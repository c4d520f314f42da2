import type { OffNetworkEvent } from '@mcx/contracts';
import { equals, refine, type Shape, type StepScope, type Subject, type Template } from '@mcx/engine';
import { type FloorMessageType, type MediaControlMessage, messageInfo } from '@mcx/media-control';
import { isPrivate, monpMessages, type MonpOf, type MonpType } from '@mcx/monp';
import type { CounterName, TimerName, UserAction, UserCheck } from '@mcx/upper-tester';
import { subjectOf } from '../../exchange/traffic';
import { Ue } from '../../exchange/ue';
import { offNetworkDefect } from '../../free-judging/off-network';
import { offNetworkFloor } from '../../messages/off-network/floor';
import { type KnownElements, monpMessage } from '../../messages/off-network/monp';
import { type OffNetworkMessage, offNetworkName, offNetworkView } from '../../views/off-network-view';
import type { Sidelink } from './sidelink';

export type Heard<Message extends OffNetworkMessage = OffNetworkMessage> = OffNetworkEvent & {
  readonly message: Message;
};
type Test = (heard: Heard) => boolean;

/** A message that a procedure waits for. */
export interface Expected<Message extends OffNetworkMessage = OffNetworkMessage> {
  readonly type: Message['type'];
  readonly name: string;
  readonly channel: 'monp' | 'floor';
  template(heard: OffNetworkEvent): Template;
}

interface Silence {
  readonly outlastMs?: number;
  /** Excused if it may have been sent before the silence began. */
  readonly stale?: Test;
  readonly excused?: Test;
}

/** How long the UE must stay silent. A probe is answered within a twelfth of a second. */
const SILENCE = { specifiedMs: 2000, leastMs: 150 };

const subjectFor = (heard: Heard): Subject => subjectOf(offNetworkName(heard.message), heard);

export const isPeriodic: Test = ({ message }) =>
  message.type === 'groupCallAnnouncement' && !message.probeResponse;

/** The UE within one off-network procedure: what it must send and when, and what its user does. */
export class OffNetworkUe {
  private readonly user: Ue;

  constructor(
    private readonly link: Sidelink,
    private readonly scope: StepScope,
    private readonly clause: string,
  ) {
    this.user = new Ue(link.bench, scope, clause);
  }

  monp<Type extends MonpType>(
    type: Type,
    known: KnownElements,
    more?: (heard: OffNetworkEvent) => Shape,
  ): Expected<MonpOf<Type>> {
    const { groupAddress, peerAddress } = this.link.settings;
    const destination =
      groupAddress !== peerAddress &&
      (isPrivate(type)
        ? equals(peerAddress, 'TS 24.379 11.2.1.1.1')
        : equals(groupAddress, 'TS 24.379 10.2.1.1.1'));
    const template = (heard: OffNetworkEvent): Template =>
      refine(monpMessage(type, this.clause, known, more?.(heard)), { destination });
    return { type, name: monpMessages[type].title, channel: 'monp', template } as Expected<MonpOf<Type>>;
  }

  floor(
    type: FloorMessageType,
    user: string,
    more?: (heard: OffNetworkEvent) => Shape,
  ): Expected<MediaControlMessage> {
    const template = (heard: OffNetworkEvent): Template =>
      offNetworkFloor(type, this.clause, user, more?.(heard));
    return { type, name: messageInfo[type].title, channel: 'floor', template };
  }

  /** The next message on its port must be this one, but for retransmissions, periodic announcements and `skip`. */
  async sends<Message extends OffNetworkMessage>(
    expected: Expected<Message>,
    { afterMs = 0, skip }: { afterMs?: number; skip?: Test } = {},
  ): Promise<Heard<Message>> {
    const ms = afterMs + this.link.bench.config.limits.step * 1000;
    const passes: Test = (heard) =>
      (skip?.(heard) ?? false) || (heard.message.type !== expected.type && this.isBackground(heard));
    const heard = await this.next(ms, passes, expected.channel);
    if (heard?.message.type !== expected.type)
      return this.unexpected(expected.name, heard, `nothing within ${ms / 1000} s`);
    this.scope.judge(subjectFor(heard), expected.template(heard), offNetworkView(heard.message, heard));
    this.link.noteJudged(heard);
    return heard as Heard<Message>;
  }

  /** Awaits so many more copies, each a timer's length after the one before, and returns the last. */
  async repeats(expected: Expected, first: Heard, timer: TimerName, times: number): Promise<Heard> {
    let last = first;
    for (let count = 0; count < times; count++) {
      const copy = await this.sends(expected, { afterMs: this.link.settings.timers[timer] });
      this.waited(timer, last.earliestUs, copy);
      last = copy;
    }
    return last;
  }

  /** The UE sends the message as often as the counter allows, and no more. */
  async exhausts(expected: Expected, first: Heard, timer: TimerName, counter: CounterName): Promise<void> {
    const { timers, counters } = this.link.settings;
    await this.repeats(expected, first, timer, counters[counter] - 1);
    const passes: Test = (heard) => heard.message.type !== expected.type && this.isBackground(heard);
    const extra = await this.next(this.silenceMs(timers[timer]), passes, expected.channel);
    if (extra?.message.type === expected.type) this.exceeded(counter, extra);
    if (extra) this.unexpected('none', extra);
  }

  exceeded(counter: CounterName, extra: Heard): never {
    const expected = `${this.link.settings.counters[counter]} transmissions`;
    return this.scope.fail(subjectFor(extra), {
      path: `counter.${counter}`,
      expected,
      received: 'one more',
      clause: this.clause,
    });
  }

  /** Fails only if the message is early however late it was read. The limits of `sends` decide what is too late. */
  waited(timer: TimerName | { name: string; ms: number }, startedAfterUs: number, heard: Heard): void {
    const { name, ms } =
      typeof timer === 'string' ? { name: timer, ms: this.link.settings.timers[timer] } : timer;
    const leastMs = Math.floor(ms * (1 - this.link.bench.config.offNetwork.tolerance));
    const atMostMs = Math.ceil((heard.transit.timeUs - startedAfterUs) / 1000);
    if (atMostMs >= leastMs) return;
    const times = {
      expected: `${Math.round(ms)} ms, and no less than ${leastMs} ms`,
      received: `${atMostMs} ms at most`,
    };
    this.scope.report(subjectFor(heard), [
      { severity: 'error', path: `timer.${name}`, ...times, clause: this.clause },
    ]);
  }

  /** Listens for longer than `outlastMs`. */
  async staysSilent({ outlastMs = 0, stale, excused }: Silence = {}): Promise<void> {
    const since = await this.link.now();
    const passes: Test = (each) => Boolean(excused?.(each) || (each.earliestUs <= since && stale?.(each)));
    const heard = await this.next(this.silenceMs(outlastMs), passes);
    if (heard) this.unexpected('none', heard);
  }

  userActs(action: UserAction, { silent = false } = {}): Promise<void> {
    this.link.discardRetransmissions();
    const isNews = (event: OffNetworkEvent): boolean =>
      event.message !== undefined && !this.isBackground(event as Heard);
    const effect = (signal: AbortSignal): Promise<unknown> =>
      new Promise(
        (resolve) =>
          void this.link.bench.traffic.offNetwork.peek(signal, isNews).then(resolve, () => undefined),
      );
    return this.user.userActs(action, { silent, effect });
  }

  shows(check: UserCheck, expected = true): Promise<void> {
    return this.user.shows(check, expected);
  }

  /** Awaits the empty datagram with which the UE shows the peers one of its ports. What came before is dropped. */
  async appearsOn(channel: OffNetworkEvent['channel']): Promise<void> {
    const { traffic, config } = this.link.bench;
    const appeared = await this.scope.within({ ms: config.limits.step * 1000 }, async (signal) => {
      while ((await traffic.offNetwork.take(signal, (event) => event.channel === channel)).clear.length > 0);
      return true;
    });
    if (!appeared)
      this.unexpected(
        `an empty datagram to the ${channel} port, as offNetwork.ueAddress is not set`,
        undefined,
        'nothing',
      );
  }

  private isBackground(heard: Heard): boolean {
    return this.link.isRetransmission(heard) || (this.link.groupCallKnown && isPeriodic(heard));
  }

  private silenceMs(outlastMs: number): number {
    return outlastMs + Math.max(SILENCE.leastMs, this.link.bench.scaled(SILENCE.specifiedMs));
  }

  private async next(ms: number, passes: Test, channel?: Expected['channel']): Promise<Heard | undefined> {
    const event = await this.scope.within({ ms }, async (signal) => {
      for (;;) {
        const taken = await this.link.bench.traffic.offNetwork.take(
          signal,
          (each) => each.channel === (channel ?? each.channel),
        );
        if (taken.defect || (taken.message && !passes(taken as Heard))) return taken;
      }
    });
    if (event?.defect)
      this.scope.fail(subjectOf('Malformed packet', event), offNetworkDefect(event.channel, event.defect));
    return event as Heard | undefined;
  }

  private unexpected(expected: string, heard: Heard | undefined, otherwise = ''): never {
    const received = heard ? offNetworkName(heard.message) : otherwise;
    const subject = heard ? subjectFor(heard) : { message: `${expected} from the UE` };
    return this.scope.fail(subject, { path: 'message', expected, received, clause: this.clause });
  }
}
