import type { BenchEvent, BenchSettings } from '@mcx/contracts';
import { type CaseOutcome, CaseRun, type RunOptions } from '@mcx/engine';
import type { UpperTester } from '@mcx/upper-tester';
import { caseContext } from './case-context';
import type { TestCase } from './define-case';
import { Allowance, OVER_LIMIT, overLimitFinding } from './exchange/allowance';
import { Bench, type Network } from './exchange/bench';
import { Traffic } from './exchange/traffic';
import { WaivedTraffic } from './exchange/waived-traffic';
import { policyOf } from './messages/standing';

export type CaseOptions = Pick<
  RunOptions,
  'emit' | 'keepGoing' | 'aroundStep' | 'onComparison' | 'remoteLoad'
>;

/** One case on one bench. Feed it the bench's events from the moment the bench is opened. */
export class CaseExecution {
  private readonly run: CaseRun;
  private readonly traffic: Traffic;
  private readonly allowance = new Allowance();

  constructor(
    private readonly testCase: TestCase,
    private readonly settings: BenchSettings,
    options: CaseOptions,
  ) {
    const { quirks, limits, waive, parameters } = settings.config;
    const policy = policyOf(quirks, waive);
    this.traffic = new Traffic(new WaivedTraffic(waive, parameters.px_MCX_InitialConfigServer_UriPath));
    this.run = new CaseRun({
      ...options,
      policy,
      caseGuard: { ms: limits.guard * 1000, clause: 'TS 37.579-5 (guard timer of the case)' },
      preambleGuard: { ms: limits.preamble * 1000, clause: 'TS 37.579-5 (guard timer of the preamble)' },
      afterStep: (scope) => this.traffic.reportAsides(scope),
    });
  }

  observe(event: BenchEvent): void {
    if (event.kind === 'breakdown') return this.abort(`${event.peer} broke down: ${event.reason}`);
    const excess = this.allowance.spend(event);
    if (excess) return this.run.cutShort({ message: `${OVER_LIMIT} from the UE` }, overLimitFinding(excess));
    this.traffic.observe(event);
  }

  abort(reason: string): void {
    this.run.abort(reason);
  }

  execute(network: Network, user: UpperTester): Promise<CaseOutcome> {
    const bench = new Bench(this.settings, network, this.traffic, user);
    return this.run.run(this.testCase, caseContext(bench, this.run.step));
  }
}
