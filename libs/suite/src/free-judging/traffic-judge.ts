import type { BenchEvent, HttpEvent, MediaControlEvent, SipEvent, Transit } from '@mcx/contracts';
import { compare, type Field, field, type Finding, flatten, type Policy, refine } from '@mcx/engine';
import type { Service } from '@mcx/upper-tester';
import { OVER_LIMIT, overLimitFinding } from '../exchange/allowance';
import { nameOf, viewOf } from '../exchange/awaited';
import { malformedFinding } from '../exchange/traffic';
import type { Context, Knowledge } from '../messages/context';
import { type History, SipObserver } from '../observer/sip-observer';
import { forAnyNetwork } from './any-network';
import { CallTracker } from './call-tracker';
import { HttpTemplates, scopedService } from './http-templates';
import { MediaControlTemplates } from './media-control-templates';
import { judgeOffNetwork } from './off-network';
import { SharedMemory } from './recent-map';
import { Retransmissions } from './retransmissions';
import { claimedService, SipTemplates } from './sip-templates';

export interface Judgement {
  /** Such as "REGISTER", "200 to INVITE" or "Floor Ack". */
  readonly kind: string;
  readonly findings: readonly Finding[];
}

/** Whom and what the user calls, and under which alias, only a case could fix. */
const withOpenTargets = (knowledge: Knowledge): Knowledge => ({
  ...knowledge,
  ids: { ...knowledge.ids, users: { A: knowledge.ids.users.A }, groups: {}, functionalAlias: undefined },
});

/** Judges one UE's messages without a case: each by the template for what it claims to be. */
export class TrafficJudge {
  private readonly observer: SipObserver;
  private readonly retransmissions: Retransmissions;
  private readonly calls: CallTracker;
  private readonly sip: SipTemplates;
  private readonly mediaControl: MediaControlTemplates;
  private readonly http = new HttpTemplates();
  /** The one that the UE named last. */
  private service: Service = 'mcptt';

  constructor(
    private readonly knowledgeOf: (service: Service) => Knowledge,
    private readonly policy: Policy,
    memory = new SharedMemory(),
  ) {
    this.observer = new SipObserver(memory);
    this.retransmissions = new Retransmissions(memory);
    this.calls = new CallTracker(memory);
    this.sip = new SipTemplates(this.calls, memory);
    this.mediaControl = new MediaControlTemplates(memory);
  }

  /** Takes the events of both directions, in order. Only a new message from the UE has a judgement. */
  judge(event: BenchEvent): Judgement | undefined {
    switch (event.kind) {
      case 'sip':
        return this.judgeSip(event);
      case 'mediaControl':
        return this.judgeMediaControl(event);
      case 'http':
        return this.judgeHttp(event);
      case 'offNetwork':
        return event.transit.direction === 'fromUe' ? judgeOffNetwork(event) : undefined;
      case 'malformed':
        if (event.transit.direction === 'toUe') return undefined;
        return {
          kind: `Malformed ${event.protocol.toUpperCase()}`,
          findings: [{ severity: 'error', ...malformedFinding(event) }],
        };
      case 'overLimit':
        return { kind: OVER_LIMIT, findings: [overLimitFinding(event)] };
      default:
        return undefined;
    }
  }

  private judgeSip(event: SipEvent): Judgement | undefined {
    if (this.retransmissions.repeatsSip(event)) return undefined;
    const history = this.observer.observe(event);
    const fields = viewOf(event);
    this.calls.observeSip(event, fields);
    if (event.transit.direction === 'toUe') {
      this.sip.observeNetwork(event);
      return undefined;
    }
    this.service = claimedService(fields) ?? this.service;
    const context = this.contextOf(event.transit, fields, history);
    const template = this.sip.templateFor(context, event);
    const fitted = context.partialHistory ? forAnyNetwork(template, context) : template;
    return { kind: nameOf(event), findings: compare(fitted, fields, this.policy) };
  }

  private judgeMediaControl(event: MediaControlEvent): Judgement | undefined {
    const { transit, message } = event;
    const repeated = this.retransmissions.repeatsMediaControl(event);
    if (transit.direction === 'toUe') {
      this.calls.observeMediaControl(event);
      this.mediaControl.observeNetwork(event);
      return undefined;
    }
    const kind = nameOf(event);
    const fields = flatten([field('message', kind), viewOf(event)]);
    const context = this.contextOf(transit, fields);
    // A repeated acknowledgement still settles a repeated request.
    const template = this.mediaControl.templateFor(context, message, this.calls.kindAt(transit.source.port));
    if (repeated) return undefined;
    // Named, so that a template that forbids all other fields lets this one be.
    const named = refine(template, { message: template.fields.message });
    return { kind, findings: compare(named, fields, this.policy) };
  }

  private judgeHttp(event: HttpEvent): Judgement {
    const fields = viewOf(event);
    this.service = scopedService(fields) ?? this.service;
    const template = this.http.templateFor(this.contextOf(event.transit, fields), event);
    return { kind: nameOf(event), findings: compare(template, fields, this.policy) };
  }

  private contextOf(transit: Transit, fields: Field[], history: History = this.observer.current()): Context {
    return { ...withOpenTargets(this.knowledgeOf(this.service)), ...history, transit, fields };
  }
}
