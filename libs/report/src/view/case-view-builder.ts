import type { PacketEvent } from '@mcx/contracts';
import { type Finding, stepName, type StepRecord, type Subject } from '@mcx/engine';
import type { StepView, ViewUpdate } from '@mcx/report-view';
import { RecentMap } from '@mcx/suite';
import type { CaseEvent } from '../case-record';
import { Masking } from '../masking';
import { ArrowList, type Entry, type ViewLimits } from './arrow-list';
import { arrowsOf } from './arrows';
import { type ArrowDraft, routeOf } from './arrows/draft';
import { Presenter } from './presenter';
import { RecentPackets } from './recent-packets';
import { ResponseTimer } from './response-timer';

const CASE_LIMITS: ViewLimits = { arrows: 1500, characters: 4_000_000, remembered: 512 };

const milliseconds = (us: number): number => Math.round(us / 10) / 100;

/** Turns a case's events, one by one, into updates of its view. What it keeps is bounded, however long it runs. */
export class CaseViewBuilder {
  private readonly presenter: Presenter;
  private readonly arrows: ArrowList;
  private readonly packets: RecentPackets;
  private readonly timer = new ResponseTimer();
  private readonly byPacket: RecentMap<string, Entry[]>;
  private readonly byExchange: RecentMap<string, Entry[]>;
  /** By route. */
  private readonly awaitingPacket: RecentMap<string, Entry>;
  private readonly steps: { readonly name: string; readonly startedUs: number; readonly view: StepView }[] =
    [];
  private last?: Entry;
  private lastWithUser?: Entry;
  /** A finding has no time of its own, so a remark gets that of its step's end. */
  private untimedRemark?: Entry;
  private latestUs = 0;

  /** `secrets` are the `secretValues` of the configuration. Times count from `originUs`, or else from the first event. */
  constructor(
    secrets: readonly string[] = [],
    limits = CASE_LIMITS,
    private originUs?: number,
  ) {
    this.presenter = new Presenter(new Masking(secrets));
    this.arrows = new ArrowList(this.presenter, limits);
    this.packets = new RecentPackets(limits.remembered);
    this.byPacket = new RecentMap(limits.remembered);
    this.byExchange = new RecentMap(limits.remembered);
    this.awaitingPacket = new RecentMap(limits.remembered);
  }

  /** By arrow ID. */
  get packetIds(): readonly (string | undefined)[] {
    return this.arrows.packetIds;
  }

  push(event: CaseEvent): ViewUpdate[] {
    switch (event.kind) {
      case 'stepStarted':
        return this.stepStarted(event.step);
      case 'stepEnded':
        return this.stepEnded(event.step);
      case 'judged':
        return this.judged(event.subject, event.findings, event.step);
      case 'packet':
        return this.packet(event);
      default:
        return arrowsOf(event, this.packets).flatMap((draft) => this.add(draft));
    }
  }

  /** Puts findings on the arrow that they are about. Where no message came, they get a remark on the UE's lane. */
  judged(subject: Subject, findings: readonly Finding[], step?: string): ViewUpdate[] {
    let entry = this.entryOf(subject);
    const updates: ViewUpdate[] = [];
    if (!entry && findings.length > 0) {
      updates.push(
        ...this.add({
          timeUs: this.latestUs,
          from: 'ue',
          to: 'ue',
          protocol: '',
          label: `${subject.message}: ${findings[0]?.received}`,
          untimed: true,
        }),
      );
      entry = this.untimedRemark = this.last;
    }
    if (!entry) return [];
    entry.judged = true;
    updates.push(...this.arrows.addFindings(entry, findings));
    const key = this.steps.findLast(({ name }) => name === step)?.view.key;
    if (key === undefined) return updates;
    // The network's answers go with the request, whichever step was in progress.
    const { exchange } = entry.draft;
    const answers = (exchange?.startsWith('ue') && this.byExchange.get(exchange)) || [];
    for (const each of new Set([entry, ...answers])) {
      if (each.step !== key) updates.push(...this.arrows.amend(each, { step: (each.step = key) }));
    }
    return updates;
  }

  private entryOf({ message, packetId }: Subject): Entry | undefined {
    if (packetId === undefined)
      return this.lastWithUser?.draft.label.startsWith(message) ? this.lastWithUser : undefined;
    // One packet may complete several messages.
    const entries = this.byPacket.get(packetId)?.filter(({ draft }) => draft.from === 'ue') ?? [];
    const named = entries.filter(({ draft }) => message.startsWith(draft.label.split(' ', 1)[0] ?? ''));
    return named.find(({ judged }) => !judged) ?? named.at(-1) ?? entries.at(-1);
  }

  private stepStarted(step: Omit<StepRecord, 'durationMs'>): ViewUpdate[] {
    const { phase, label, title, startedUs } = step;
    const name = stepName(step);
    const earlier = this.steps.filter((each) => each.name === name).length;
    const key = earlier === 0 ? name : `${name}~${earlier + 1}`;
    const view = { key, phase, label, title: this.presenter.line(title), atMs: this.clock(startedUs) };
    this.steps.push({ name, startedUs, view });
    return [{ kind: 'step', step: view }];
  }

  private stepEnded(step: StepRecord): ViewUpdate[] {
    const { startedUs, verdict, durationMs } = step;
    const started = this.steps.findLast(
      (each) => each.name === stepName(step) && each.startedUs === startedUs,
    );
    if (!started) return [];
    const atMs = this.clock(startedUs + durationMs * 1000);
    const timed = this.untimedRemark ? this.arrows.amend(this.untimedRemark, { atMs }) : [];
    this.untimedRemark = undefined;
    return [
      ...timed,
      { kind: 'step', step: { ...started.view, verdict, durationMs: milliseconds(durationMs * 1000) } },
    ];
  }

  private packet(packet: PacketEvent): ViewUpdate[] {
    const original = this.packets.originalOf(packet);
    this.packets.add(packet);
    const [repeated] = (original !== undefined && this.byPacket.get(original)) || [];
    if (repeated?.draft.protocol === 'SIP') return this.arrows.amend(repeated, { count: ++repeated.count });

    const route = routeOf(packet.transit);
    const answer = this.awaitingPacket.get(route);
    if (!answer) return [];
    this.awaitingPacket.delete(route);
    this.timer.prompted(packet.transit.timeUs);
    return this.arrows.amend(answer, { atMs: this.clock(packet.transit.timeUs) });
  }

  private add(draft: ArrowDraft): ViewUpdate[] {
    const { last } = this;
    const continues = draft.burst && last?.draft.label === draft.label && last.draft.from === draft.from;
    const responseUs = this.timer.observe(draft);
    const earlier = draft.exchange === undefined ? [] : (this.byExchange.get(draft.exchange) ?? []);
    const [request] = earlier;
    const entry: Entry = continues
      ? last
      : {
          draft,
          atMs: this.clock(draft.timeUs),
          step: request?.step ?? this.steps.at(-1)?.view.key,
          responseMs: responseUs === undefined ? undefined : milliseconds(responseUs),
          count: 1,
        };
    this.last = entry;
    if (draft.exchange) this.byExchange.set(draft.exchange, [...earlier.slice(0, 8), entry]);
    if (draft.from === 'user' || draft.to === 'user') this.lastWithUser = entry;
    if (draft.transit) {
      const { packetId } = draft.transit;
      if (draft.awaitsPacket) this.awaitingPacket.set(routeOf(draft.transit), entry);
      else this.byPacket.set(packetId, [...(this.byPacket.get(packetId) ?? []).slice(-64), entry]);
    }
    return continues ? this.arrows.amend(entry, { count: ++entry.count }) : this.arrows.add(entry);
  }

  private clock(timeUs: number): number {
    this.latestUs = Math.max(this.latestUs, timeUs);
    return milliseconds(timeUs - (this.originUs ??= timeUs));
  }
}
