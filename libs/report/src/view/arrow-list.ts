import type { Finding } from '@mcx/engine';
import type { ArrowView, MessageView, ViewUpdate } from '@mcx/report-view';
import { type ArrowDraft, routeOf } from './arrows/draft';
import type { Presenter } from './presenter';

export interface ViewLimits {
  /** Past this or `characters`, only arrows with findings are added, and past twice as many none. */
  readonly arrows: number;
  readonly characters: number;
  /** How many packets back a finding may refer. */
  readonly remembered: number;
}

export interface Entry extends Pick<ArrowView, 'atMs' | 'responseMs'> {
  step?: string;
  readonly draft: ArrowDraft;
  /** Absent while the arrow is left out. */
  id?: number;
  count: number;
  judged?: boolean;
  findings?: readonly Finding[];
}

const FINDINGS_PER_ARROW = 100;

/** Decides which arrows are shown, and makes the updates for them. */
export class ArrowList {
  /** By arrow ID. */
  readonly packetIds: (string | undefined)[] = [];
  private characters = 0;
  private omitted = 0;

  constructor(
    private readonly presenter: Presenter,
    private readonly limits: ViewLimits,
  ) {}

  add(entry: Entry): ViewUpdate[] {
    return this.hasRoom(1) ? [this.show(entry)] : [{ kind: 'omitted', count: ++this.omitted }];
  }

  amend({ id }: Entry, changes: Partial<ArrowView>): ViewUpdate[] {
    return id === undefined ? [] : [{ kind: 'amend', id, changes }];
  }

  /** Findings bring back an arrow that was left out. */
  addFindings(entry: Entry, findings: readonly Finding[]): ViewUpdate[] {
    if (findings.length === 0 || (entry.id === undefined && !this.hasRoom(2))) return [];
    const revived: ViewUpdate[] =
      entry.id === undefined ? [this.show(entry), { kind: 'omitted', count: --this.omitted }] : [];
    entry.findings = errorsFirst([...(entry.findings ?? []), ...findings]).slice(0, FINDINGS_PER_ARROW);
    const shown = entry.findings.map((finding) => this.presenter.finding(finding));
    this.characters += JSON.stringify(shown).length;
    return [...revived, ...this.amend(entry, { findings: shown })];
  }

  private hasRoom(factor: number): boolean {
    const { arrows, characters } = this.limits;
    return this.packetIds.length < arrows * factor && this.characters < characters * factor;
  }

  private show(entry: Entry): ViewUpdate {
    const { draft, atMs, step, responseMs } = entry;
    const { from, to, protocol, label, transit } = draft;
    entry.id = this.packetIds.push(draft.awaitsPacket ? undefined : transit?.packetId) - 1;
    const arrow: ArrowView = {
      id: entry.id,
      atMs,
      from,
      to,
      protocol,
      label: this.presenter.line(label, 200),
      step,
      route: transit && routeOf(transit),
      responseMs,
      message: this.messageOf(draft),
    };
    this.characters += JSON.stringify(arrow).length;
    return { kind: 'arrow', arrow };
  }

  /** One message that cannot be laid out must not cost a run its results. */
  private messageOf(draft: ArrowDraft): MessageView | undefined {
    try {
      return draft.message && this.presenter.message(draft.message());
    } catch (error) {
      return { fields: [{ name: 'not decoded', value: this.presenter.line(String(error)) }] };
    }
  }
}

const errorsFirst = (findings: Finding[]): Finding[] =>
  findings.sort((a, b) => a.severity.localeCompare(b.severity));
