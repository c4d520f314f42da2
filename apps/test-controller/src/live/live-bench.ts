import { type BenchEvent, type BenchSettings, participating } from '@mcx/contracts';
import type { Finding } from '@mcx/engine';
import type { Provisioning } from '@mcx/parameters';
import { BenchBus, type Broker, reasonOf } from '@mcx/service-kit';
import { fullKnowledge, type Judgement, policyOf, TrafficJudge } from '@mcx/suite';
import type { BenchWatchdog } from '../bench-watchdog';
import { openBench } from '../bench-lifecycle';

/** Gets every event of every bench. `kind`, such as "200 to INVITE", is there if the event was judged. */
export type TrafficListener = (
  bench: string,
  event: BenchEvent,
  findings: readonly Finding[],
  kind?: string,
) => void;

/** One client's bench while no test has it. The controller only opens it and judges what passes. */
export class LiveBench {
  private readonly bus: BenchBus;
  private latest?: Provisioning;
  private shut?: () => Promise<void>;
  private closed = false;
  private last: Promise<unknown> = Promise.resolve();

  constructor(
    broker: Broker,
    private readonly name: string,
    private readonly settings: BenchSettings,
    private readonly onTraffic: TrafficListener,
    private readonly onOpen: (watchdog: BenchWatchdog) => void,
  ) {
    this.bus = new BenchBus(broker, settings.id);
  }

  get provisioning(): Provisioning {
    if (!this.latest) throw new Error(`bench ${this.name} has not been opened`);
    return this.latest;
  }

  resume(): Promise<void> {
    return this.inTurn(async () => {
      if (this.shut || this.closed) return;
      const watching = this.bus.watch(this.newListener());
      const bench = await openBench(this.bus, this.settings).catch((cause: unknown) => {
        watching.unsubscribe();
        throw new Error(`bench ${this.name}: ${reasonOf(cause)}`, { cause });
      });
      this.latest = bench.provisioning;
      this.onOpen(bench.watchdog);
      this.shut = async () => {
        if (!bench.watchdog.lost.aborted)
          await this.bus.request(participating.withdraw).catch(() => undefined);
        await bench.close();
        watching.unsubscribe();
      };
    });
  }

  suspend(): Promise<void> {
    return this.inTurn(async () => {
      await this.shut?.();
      this.shut = undefined;
    });
  }

  close(): Promise<void> {
    this.closed = true;
    return this.suspend();
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const outcome = this.last.then(work);
    this.last = outcome.catch(() => undefined);
    return outcome;
  }

  private newListener(): (event: BenchEvent) => void {
    const { config } = this.settings;
    const knowledge = { mcptt: fullKnowledge(config, 'mcptt'), mcdata: fullKnowledge(config, 'mcdata') };
    const judge = new TrafficJudge((service) => knowledge[service], policyOf(config.quirks, config.waive));
    return (event) => {
      let judgement: Judgement | undefined;
      try {
        judgement = judge.judge(event);
      } catch (error) {
        const reason = `a message could not be judged: ${reasonOf(error)}`;
        this.onTraffic(
          this.name,
          { kind: 'breakdown', peer: 'peer' in event ? event.peer : 'media-relay', reason },
          [],
        );
      }
      this.onTraffic(this.name, event, judgement?.findings ?? [], judgement?.kind);
    };
  }
}
