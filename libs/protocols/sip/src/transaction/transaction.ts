import type { SipRequest } from '../message';
import { Timer } from './timer';
import type { Context, Peer } from './types';

/**
 * What both sides share. A transaction changes its state before it sends or calls back,
 * because either may lead straight back into the layer.
 */
export abstract class Transaction<P extends Peer> {
  protected readonly retransmission = new Timer();
  protected readonly deadline = new Timer();

  constructor(
    readonly request: SipRequest,
    protected readonly peer: P,
    protected readonly context: Context<P>,
    private readonly forget: () => void,
  ) {}

  protected get isInvite(): boolean {
    return this.request.method === 'INVITE';
  }

  /** The value of timers B, F, H and J. */
  protected get timeout(): number {
    return 64 * this.context.timers.t1;
  }

  terminate(): void {
    this.stopTimers();
    this.forget();
  }

  protected stopTimers(): void {
    this.retransmission.stop();
    this.deadline.stop();
  }

  protected terminateAfter(delay: number, then?: () => void): void {
    this.deadline.start(delay, () => {
      this.terminate();
      then?.();
    });
  }

  /** Timers D, I, J and K: stay to absorb repeats, of which a reliable transport has none. */
  protected linger(delay: number): void {
    if (this.peer.reliable) this.terminate();
    else this.terminateAfter(delay);
  }
}
