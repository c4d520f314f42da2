import type { ReceivedRequest, UnlockedBody } from '@mcx/app-server';
import { type LiveSettings, participating } from '@mcx/contracts';
import { type KeyMaterial, KeyPurpose, randomKeyMaterial } from '@mcx/mikey-sakke';
import type { BenchState } from '@mcx/service-kit';
import type { SipResponse } from '@mcx/sip';
import { GroupServer } from './group-server';

/** The GMKs of a live network, which the GMS of each of its benches hands out. */
export class SharedKeys implements BenchState {
  readonly keys: { of(group: string): KeyMaterial | undefined };

  constructor({ users }: LiveSettings) {
    const gmks = new Map(users.map(({ group }) => [group, randomKeyMaterial(KeyPurpose.Gmk)]));
    this.keys = { of: (group) => gmks.get(group) };
  }

  close(): void {}
}

/** A GMS that sends the group key as soon as the client subscribes to it. */
export class LiveGroupServer extends GroupServer {
  private awaitsReceipt = false;

  protected override async onRequest(request: ReceivedRequest, body: UnlockedBody): Promise<void> {
    const before = this.watcherOf(this.selectors.groupKeys);
    await super.onRequest(request, body);
    const watcher = this.watcherOf(this.selectors.groupKeys);
    if (!watcher || (watcher === before && !watcher.subscription.holds(request.message))) return;
    this.awaitsReceipt ||= watcher !== before;
    await this.notifyKeys();
  }

  /** Both NOTIFYs have left by the time of the first 200, so an INVITE that follows it overtakes neither. */
  protected override async onResponse(response: SipResponse): Promise<void> {
    await super.onResponse(response);
    const ours = this.watcherOf(this.selectors.groupKeys)?.subscription.holds(response);
    if (!this.awaitsReceipt || !ours || response.status !== 200) return;
    this.awaitsReceipt = false;
    this.link.tell(participating.groupKeyDelivered, undefined);
  }
}
