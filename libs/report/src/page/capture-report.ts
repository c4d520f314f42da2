import type { MalformedEvent, MediaControlEvent, OffNetworkEvent, SipEvent } from '@mcx/contracts';
import {
  applyUpdates,
  type CaseSummary,
  emptyCaseView,
  type LocatedFinding,
  type ViewUpdate,
} from '@mcx/report-view';
import type { Judgement } from '@mcx/suite';
import { Masking } from '../masking';
import type { ViewLimits } from '../view/arrow-list';
import { CaseViewBuilder } from '../view/case-view-builder';
import { packView } from '../view/stored-view';

/** The first clients get a ladder from their start. A few more get a short one, from their first error. */
const FIRST = { clients: 8, limits: { arrows: 500, characters: 1_000_000, remembered: 16 } };
const LATER = { clients: 40, limits: { arrows: 20, characters: 100_000, remembered: 4 } };
const LISTED_ERRORS = 50;

/** One object stands for a client throughout, while its name may change. */
interface Named {
  readonly name: string;
}

export interface Observed {
  readonly event: SipEvent | MediaControlEvent | OffNetworkEvent | MalformedEvent;
  /** Only a new message from the client has one. */
  readonly judgement?: Judgement;
  /** Of a SIP message, as they were in the file. */
  readonly bytes?: Buffer;
}

class ClientPage {
  private readonly builder: CaseViewBuilder;
  private readonly masking: Masking;
  private readonly errors: LocatedFinding[] = [];
  private readonly clauses = new Set<string>();
  private view = emptyCaseView;
  private errorCount = 0;
  private warningCount = 0;
  private judged = 0;
  private omitted = 0;

  constructor(secrets: readonly string[], limits: ViewLimits) {
    this.builder = new CaseViewBuilder(secrets, limits);
    this.masking = new Masking(secrets);
  }

  observe({ event, judgement, bytes }: Observed): void {
    const { transit } = event;
    const repeats = bytes ? this.builder.push({ kind: 'packet', transit, payload: bytes }) : [];
    this.apply(repeats.length > 0 && !judgement ? repeats : this.builder.push(event));
    if (!judgement) return;
    this.judged++;
    const { kind: message, findings } = judgement;
    this.apply(this.builder.judged({ message, packetId: transit.packetId }, findings));
    for (const finding of findings) {
      this.clauses.add(finding.clause);
      if (finding.severity === 'warning') this.warningCount++;
      else if (this.errorCount++ < LISTED_ERRORS)
        this.errors.push({
          ...this.masking.finding(finding),
          step: '',
          message,
          frame: Number(transit.packetId),
        });
    }
  }

  finish(id: string, name: string): { summary: CaseSummary; view: Buffer } {
    const { errors, errorCount, warningCount, omitted } = this;
    // SIP text has neither times nor addresses.
    const timed = this.view.arrows.some(({ atMs }) => atMs !== 0);
    const arrows = this.view.arrows.map((arrow) => ({
      ...arrow,
      frame: Number(this.builder.packetIds[arrow.id]),
      ...(!timed && { responseMs: undefined, route: undefined }),
    }));
    const times = arrows.flatMap(({ responseMs }) => responseMs ?? []);
    const summary: CaseSummary = {
      id,
      title: this.masking.text(name),
      verdict: errorCount > 0 ? 'fail' : this.judged > 0 ? 'pass' : 'not-applicable',
      remarks:
        errorCount > errors.length
          ? [`${errorCount} errors, of which the first ${errors.length} are listed`]
          : [],
      slowestResponseMs: times.length > 0 ? Math.max(...times) : undefined,
      errors,
      warningCount,
      clauses: [...this.clauses],
    };
    return { summary, view: packView({ steps: [], arrows, omitted }) };
  }

  /** Most of a huge capture is only counted, which must not cost a copy of the view each time. */
  private apply(updates: readonly ViewUpdate[]): void {
    for (const update of updates) if (update.kind === 'omitted') this.omitted = update.count;
    if (updates.some(({ kind }) => kind !== 'omitted')) this.view = applyUpdates(this.view, updates);
  }
}

/** Collects the report of a capture, with each client in the place of a case. Its size is bounded. */
export class CaptureReport {
  /** Some client is missing from the report, or from its first messages. */
  incomplete = false;
  private readonly pages = new Map<Named, ClientPage>();

  constructor(private readonly secrets: readonly string[]) {}

  observe(client: Named, observed: Observed): void {
    if (!this.pages.has(client)) {
      const isFirst = this.pages.size < FIRST.clients;
      const fails = observed.judgement?.findings.some(({ severity }) => severity === 'error');
      this.incomplete ||= !isFirst;
      if (!isFirst && !(fails && this.pages.size < FIRST.clients + LATER.clients)) return;
      this.pages.set(client, new ClientPage(this.secrets, (isFirst ? FIRST : LATER).limits));
    }
    this.pages.get(client)?.observe(observed);
  }

  finish(): { summary: CaseSummary; view: Buffer }[] {
    return [...this.pages].map(([{ name }, page], index) => page.finish(`client-${index + 1}`, name));
  }
}
