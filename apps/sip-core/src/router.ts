import type { ApplicationServerName } from '@mcx/contracts';
import type { Identities } from '@mcx/parameters';
import {
  callIdOf,
  header,
  parseParameterized,
  parseSipUri,
  type SipMessage,
  type SipRequest,
  toTagOf,
} from '@mcx/sip';
import { sameHost, tryDecode } from '@mcx/wire';

export type Destination = ApplicationServerName | 'sip-core';

/** A live bench goes on for days. */
const MAX_DIALOGS = 1000;

/** Says which function a message from the UE is for. */
export class Router {
  /** The subscriptions that are not the MC server's, by Call-ID. */
  private readonly dialogs = new Map<string, Destination>();

  constructor(
    private readonly ids: Identities,
    private readonly server: ApplicationServerName,
  ) {}

  route(message: SipMessage): Destination {
    const callId = callIdOf(message);
    if (message.kind === 'request') {
      if (message.method === 'REGISTER' || message.method === 'OPTIONS') return 'sip-core';
      const notifier = this.notifierOf(message);
      if (notifier) this.remember(callId, notifier);
      else if (toTagOf(message) === undefined) return this.server;
    }
    return this.dialogs.get(callId) ?? this.server;
  }

  /** Forgets the subscription that was refreshed longest ago. */
  private remember(callId: string, notifier: Destination): void {
    this.dialogs.delete(callId);
    const [oldest = callId] = this.dialogs.set(callId, notifier).keys();
    if (this.dialogs.size > MAX_DIALOGS) this.dialogs.delete(oldest);
  }

  private notifierOf(request: SipRequest): Destination | undefined {
    if (request.method !== 'SUBSCRIBE') return undefined;
    const event = tryDecode(() =>
      parseParameterized(header(request, 'Event') ?? ''),
    ).value?.value.toLowerCase();
    if (event === 'reg') return 'sip-core';
    if (event !== 'xcap-diff') return undefined;
    const host = tryDecode(() => parseSipUri(request.uri)).value?.host ?? '';
    if (sameHost(host, this.ids.cms)) return 'cms';
    return sameHost(host, this.ids.gmsProxy) || sameHost(host, this.ids.gms) ? 'gms' : undefined;
  }
}
