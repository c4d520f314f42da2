import type { BenchEvent } from '@mcx/contracts';
import type { Finding } from '@mcx/engine';
import { type NamedBench, secretValues } from '@mcx/parameters';
import { encode, reasonOf, type Subscription } from '@mcx/service-kit';
import { ladderTopics, offerLadders } from '../console/ladder-requests';
import { LiveLadder } from '../console/live-ladder';
import { type LiveNetwork, prepareLiveNetwork } from '../live/live-network';
import type { Lease } from '../store/leases';
import { FOR_LIVE, type LabContext, leaseKeys, topics } from './context';
import type { LiveMessage } from './lab';

/** The controller that has the lease on the live network keeps each device's bench open while no run wants it. */
export class LiveKeeper {
  private readonly benches: readonly NamedBench[];
  private readonly open = new Map<string, Lease>();
  private readonly ladders: ReadonlyMap<string, LiveLadder>;
  private hosted?: { readonly lease: Lease; readonly network: LiveNetwork; readonly offer: Subscription };
  private adjusting?: Promise<void>;
  private wanted: ReadonlySet<string> = new Set();
  private lastProblem?: string;
  private closed = false;

  constructor(
    private readonly context: LabContext,
    benches: readonly NamedBench[],
  ) {
    this.benches = benches.filter(({ config }) => config.ue.control !== 'reference');
    this.ladders = new Map(
      this.benches.map(({ name, config }) => [name, new LiveLadder(secretValues(config))]),
    );
  }

  /** Gives up the benches that runs want, and opens the others. */
  makeWayFor(wanted: ReadonlySet<string>): void {
    this.wanted = wanted;
    this.adjusting ??= this.adjust()
      .then(
        () => void (this.lastProblem = undefined),
        (error: unknown) => this.complain(reasonOf(error)),
      )
      .finally(() => (this.adjusting = undefined));
  }

  /** Rejects if a bench cannot be opened, once the others are. */
  async adjust(): Promise<void> {
    if (this.closed || this.benches.length === 0) return;
    const leases = [...(this.hosted ? [this.hosted.lease] : []), ...this.open.values()];
    const broken = [this.hosted?.network.broken, ...leases.map(({ lost }) => lost)].find(
      (each) => each?.aborted,
    );
    if (broken) {
      this.complain(`${reasonOf(broken.reason)}; it starts afresh`);
      await this.shutDown();
    }
    const { network } = (this.hosted ??= await this.host()) ?? {};
    if (!network) return;
    const changes = this.benches.map(({ name }) =>
      this.wanted.has(name) ? this.suspend(network, name) : this.resume(network, name),
    );
    await Promise.allSettled(changes);
    await Promise.all(changes);
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.adjusting;
    await this.shutDown();
  }

  private async host(): Promise<LiveKeeper['hosted']> {
    const { leases, environment } = this.context;
    const lease = await leases.acquire(leaseKeys.liveNetwork, FOR_LIVE);
    if (!lease) return undefined;
    try {
      const network = await prepareLiveNetwork(environment, this.benches, (...traffic) =>
        this.relay(...traffic),
      );
      const offer = offerLadders(environment.broker, ladderTopics.live, (bench, position) =>
        this.ladders.get(bench)?.since(position),
      );
      return { lease, network, offer };
    } catch (error) {
      await lease.release();
      throw error;
    }
  }

  private async resume(network: LiveNetwork, name: string): Promise<void> {
    if (this.open.has(name)) return;
    const lease = await this.context.leases.acquire(leaseKeys.bench(name), FOR_LIVE);
    if (!lease) return;
    try {
      await network.resume(name);
      this.open.set(name, lease);
      this.context.environment.logger.info({ bench: name }, 'bench is live');
    } catch (error) {
      await lease.release();
      throw error;
    }
  }

  private async suspend(network: LiveNetwork, name: string): Promise<void> {
    const lease = this.open.get(name);
    if (!lease) return;
    await network.suspend(name);
    this.open.delete(name);
    await lease.release();
    this.context.environment.broker.publish(topics.queue, encode({}), {});
  }

  private async shutDown(): Promise<void> {
    const { lease, network, offer } = this.hosted ?? {};
    offer?.unsubscribe();
    await network?.close();
    await Promise.all([lease, ...this.open.values()].map(async (each) => each?.release()));
    this.open.clear();
    this.hosted = undefined;
  }

  private relay(bench: string, event: BenchEvent, findings: readonly Finding[], kind?: string): void {
    const { broker, logger } = this.context.environment;
    if (event.kind === 'breakdown') logger.warn({ bench }, `${event.peer} broke down: ${event.reason}`);
    try {
      this.ladders.get(bench)?.push(event, findings, kind);
    } catch (error) {
      logger.warn({ bench }, `a message could not be drawn: ${reasonOf(error)}`);
    }
    if (kind === undefined) return;
    const message: LiveMessage = { bench, time: new Date().toISOString(), kind, findings };
    broker.publish(topics.live, encode(message), {});
  }

  /** Once, though the attempt is repeated every round. */
  private complain(problem: string): void {
    if (problem !== this.lastProblem) this.context.environment.logger.warn(`live mode: ${problem}`);
    this.lastProblem = problem;
  }
}
