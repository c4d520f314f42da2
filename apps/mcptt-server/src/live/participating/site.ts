import type { ClientSecurity, HeldRequest, ReceivedRequest, SipChannel } from '@mcx/app-server';
import type { LiveSettings, Refusal } from '@mcx/contracts';
import type { BenchBus, BenchLink } from '@mcx/service-kit';
import type { Legs } from '../../calls/legs';
import type { McpttBody } from '../../opened-body';

export type Request = HeldRequest<McpttBody>;

/** What the parts of one client's participating function work with. */
export interface Site {
  readonly link: BenchLink;
  readonly live: LiveSettings;
  /** The shared bench, with the controlling function. */
  readonly network: BenchBus;
  readonly sip: SipChannel;
  readonly security: ClientSecurity;
  readonly legs: Legs;
  /** Runs `work` in its turn among the client's messages. */
  later(work: () => Promise<void>): void;
}

/** TS 24.379 4.4.1. */
export async function refuse(
  { link, sip }: Site,
  request: ReceivedRequest,
  { status, warning }: Refusal,
  toTag?: string,
): Promise<void> {
  await sip.respond(request, status, {
    toTag,
    headers: [warning !== undefined && ['Warning', `399 ${link.ids.domain} "${warning}"`]],
  });
}
