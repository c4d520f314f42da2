import { type CaseEvent, type CaseInfo, CaseViewBuilder } from '@mcx/report';
import type { LadderChanges, LadderPosition } from '@mcx/report-view';
import type { Broker, Subscription } from '@mcx/service-kit';
import { GrowingLadder } from './growing-ladder';
import { ladderTopics, offerLadders } from './ladder-requests';

interface Attempt {
  readonly undrawn: CaseEvent[];
  drawing?: { readonly builder: CaseViewBuilder; readonly ladder: GrowingLadder };
}

/** The ladders of a run's cases while they are under way. One is drawn only when a page asks for it. */
export class CaseLadders {
  /** Each attempt has a CaseInfo of its own, and several of one case may run at once. */
  private readonly attempts = new Map<CaseInfo, Attempt>();
  private readonly subscription: Subscription;

  constructor(
    broker: Broker,
    runId: string,
    private readonly secrets: readonly string[],
  ) {
    this.subscription = offerLadders(broker, ladderTopics.run(runId), (caseId, position) =>
      this.changesOf(caseId, position),
    );
  }

  push(attempt: CaseInfo, event: CaseEvent): void {
    if (event.kind === 'caseStarted') this.attempts.set(attempt, { undrawn: [] });
    else if (event.kind === 'caseEnded') this.attempts.delete(attempt);
    else this.attempts.get(attempt)?.undrawn.push(event);
  }

  close(): void {
    this.subscription.unsubscribe();
  }

  private changesOf(caseId: string, position: LadderPosition): LadderChanges | undefined {
    const [, attempt] = [...this.attempts].find(([{ id }]) => id === caseId) ?? [];
    if (!attempt) return undefined;
    attempt.drawing ??= { builder: new CaseViewBuilder(this.secrets), ladder: new GrowingLadder() };
    const { builder, ladder } = attempt.drawing;
    for (const event of attempt.undrawn.splice(0))
      for (const update of builder.push(event)) ladder.apply(update);
    return ladder.since(position);
  }
}
