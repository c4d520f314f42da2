import type { Field } from '../matching/field';
import { compare, type Finding, type Policy, type Template } from '../matching/template';
import { listenFor, listenWith, pause, type RemoteLoad } from './clock';
import type { GuardClock } from './guard-clock';
import type { Subject } from './outcome';

/** Unwinds a case whose UE has departed. The findings are already on record. */
export class Departure extends Error {
  override readonly name = 'Departure';
}

export interface Limit {
  readonly ms: number;
  /** The time only starts to run when this resolves. */
  readonly after?: Promise<unknown>;
}

export interface ScopeHost {
  readonly signal: AbortSignal;
  readonly guardClock: GuardClock;
  readonly policy: Policy;
  readonly keepGoing: boolean;
  readonly remoteLoad?: RemoteLoad;
  record(subject: Subject, findings: readonly Finding[]): void;
  onComparison?(template: Template, fields: readonly Field[], subject: Subject): void;
}

/** What an action can do within its step: judge, and wait. */
export class StepScope {
  constructor(private readonly host: ScopeHost) {}

  get signal(): AbortSignal {
    return this.host.signal;
  }

  /** Records every mismatch; an error among them ends the case, unless the run keeps going. */
  judge(subject: Subject, template: Template, fields: readonly Field[]): void {
    this.host.onComparison?.(template, fields, subject);
    this.report(subject, compare(template, fields, this.host.policy));
  }

  report(subject: Subject, findings: readonly Finding[]): void {
    this.host.record(subject, findings);
    if (!this.host.keepGoing && findings.some(({ severity }) => severity === 'error')) throw new Departure();
  }

  /** Ends the case on a departure that leaves nothing to go on with. */
  fail(subject: Subject, finding: Omit<Finding, 'severity'>): never {
    this.host.record(subject, [{ severity: 'error', ...finding }]);
    throw new Departure();
  }

  pause(ms: number): Promise<void> {
    return pause(ms, this.signal);
  }

  /** A wait that the guard timers do not count, so it needs a limit of its own. */
  unguarded<T>(wait: () => Promise<T>): Promise<T> {
    return this.host.guardClock.holdDuring(wait);
  }

  /** The result of `wait`, or undefined once the limit has run out. Either way `wait` is then aborted. */
  async within<T>(limit: Limit, wait: (signal: AbortSignal) => Promise<T>): Promise<T | undefined> {
    this.signal.throwIfAborted();
    const waiting = new AbortController();
    const abort = (): void => waiting.abort(this.signal.reason);
    this.signal.addEventListener('abort', abort);
    const expiry = async (): Promise<undefined> => {
      await limit.after;
      const { remoteLoad } = this.host;
      await (remoteLoad
        ? listenWith(remoteLoad, limit.ms, waiting.signal)
        : listenFor(limit.ms, waiting.signal));
      return undefined;
    };
    try {
      return await Promise.race([wait(waiting.signal), expiry()]);
    } finally {
      this.signal.removeEventListener('abort', abort);
      waiting.abort(WAIT_OVER);
    }
  }
}

/** Shared, because making a new error for every wait is costly. */
const WAIT_OVER = new Error('the wait is over');
