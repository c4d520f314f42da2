import { type Action, action, type StepScope } from '@mcx/engine';
import type { Waiver } from '@mcx/parameters';
import type { Awaited, MessageEvent } from '../exchange/awaited';
import type { Bench } from '../exchange/bench';
import type { Ue } from '../exchange/ue';
import type { WaivedMessage } from '../exchange/waived-traffic';
import { Milestone } from './milestone';

/** How long a registered UE must be quiet for a waived stage to count as left out. */
const QUIET_MS = 2000;

/** Lets a UE go through as much of a waived stage as it has, so that a case does not start in the middle of it. */
export class WaivedStages {
  readonly registered = new Milestone();
  private loginLeftOut = false;

  constructor(private readonly bench: Bench) {}

  has(stage: Waiver): boolean {
    return this.bench.config.waive.includes(stage);
  }

  /** A step's title, which says if nothing in the step is judged. */
  title(text: string, ...stages: Waiver[]): string {
    const waived = stages.filter((stage) => this.has(stage));
    if (waived.length === 0) return text;
    return `${text} (${waived.length < stages.length ? `${waived.join(', ')} ` : ''}waived)`;
  }

  /** Every later stage needs the token, so none of them is then waited for. */
  noteLoginLeftOut(): void {
    this.loginLeftOut = true;
  }

  /** Forgets what has come so far, so that it is not taken for the answer to what the network sends next. */
  discard(stage: Waiver): void {
    while (this.bench.traffic.waived.inbox.poll((message) => message.stage === stage));
  }

  /** A message that is required and judged, unless its stage is waived. Says whether it came. */
  async expect<Event extends MessageEvent>(ue: Ue, stage: Waiver, awaited: Awaited<Event>): Promise<boolean> {
    return (
      (await (this.has(stage) ? ue.performs(this.next(stage, [awaited])) : ue.sends(awaited))) !== undefined
    );
  }

  /** The stage's next message of these kinds, or undefined once the UE has gone quiet. */
  next<Event extends MessageEvent>(
    stage: Waiver,
    alternatives: readonly Awaited<Event>[],
    { patient = false } = {},
  ): Action<Event | undefined> {
    const wanted = ({ stage: its, event }: WaivedMessage): boolean =>
      its === stage &&
      alternatives.some((each) => each.channel === event.kind && each.recognises(event as Event));
    return action(stage, async (scope) => {
      const message = this.loginLeftOut
        ? this.bench.traffic.waived.inbox.poll(wanted)
        : await this.take(scope, wanted, patient);
      return message?.event as Event | undefined;
    });
  }

  /** Before it is registered, a UE has a step's whole time: it may still be starting. */
  private take(
    scope: StepScope,
    wanted: (message: WaivedMessage) => boolean,
    patient: boolean,
  ): Promise<WaivedMessage | undefined> {
    const { inbox } = this.bench.traffic.waived;
    const step = { ms: this.bench.config.limits.step * 1000 };
    const quiet = patient ? step : { ms: QUIET_MS, after: this.registered.reached };
    return scope.within(step, (outer) =>
      scope.within(quiet, (inner) => inbox.take(AbortSignal.any([outer, inner]), wanted)),
    );
  }
}
