import type { BenchLink } from '@mcx/service-kit';
import {
  header,
  type HeaderEntry,
  newTag,
  responseTo,
  type SipMessage,
  type SipRequest,
  uasDialog,
} from '@mcx/sip';
import { uriHost } from '@mcx/wire';
import type { OutgoingBody } from './outgoing-body';
import { ServerDialog } from './server-dialog';
import { type ReceivedRequest, SipChannel } from './sip-channel';
import { throughScscf } from './vias';

/** For a request that names no duration (RFC 5875 4.5). */
const DEFAULT_EXPIRES = '3600';

/** The event package of a SUBSCRIBE or PUBLISH, without parameters. */
export const eventOf = (request: SipRequest): string | undefined =>
  header(request, 'Event')?.split(';', 1)[0]?.trim();

/** What the 200 to a SUBSCRIBE or PUBLISH grants: all that was asked for. */
export function grantedExpires(request: SipRequest): string {
  const asked = header(request, 'Expires') ?? '';
  return /^\d+$/.test(asked) ? asked : DEFAULT_EXPIRES;
}

export const expiresNow = (request: SipRequest): boolean => Number(grantedExpires(request)) === 0;

export interface NotifyOptions {
  /** Follows the SUBSCRIBE that ends the subscription (RFC 6665 4.2.1.4). */
  readonly final?: boolean;
  readonly headers?: readonly HeaderEntry[];
}

/** The notifier's side of one subscription dialog. */
export class Subscription {
  private readonly sip: SipChannel;
  private readonly tag = newTag();
  private readonly dialog: ServerDialog;
  private readonly contact: string;
  private readonly event: string | undefined;

  /** Sends nothing yet. `serverHost` is what the lowest Via of a NOTIFY names. */
  constructor(
    private readonly link: BenchLink,
    initial: SipRequest,
    serverHost: string,
  ) {
    const dialog = uasDialog(initial, responseTo(initial, 200, { toTag: this.tag }));
    this.sip = new SipChannel(link);
    this.dialog = new ServerDialog(dialog, throughScscf(serverHost));
    this.contact = `<${initial.uri}>`;
    this.event = header(initial, 'Event');
  }

  /** Whether a message from the UE belongs to this subscription's dialog. */
  holds(received: SipMessage): boolean {
    return this.dialog.holds(received);
  }

  /** Gives the 200 to the initial SUBSCRIBE, to a refresh, or to the one that ends the subscription. */
  async accept(request: ReceivedRequest): Promise<void> {
    this.dialog.refreshTarget(request.message);
    await this.sip.respond(request, 200, {
      toTag: this.tag,
      headers: [
        ['Record-Route', `<sip:${uriHost(this.link.config.network.advertise)};lr>`],
        ['Contact', this.contact],
        ['Expires', grantedExpires(request.message)],
      ],
    });
  }

  /** TS 37.579-1 table 5.5.2.8-1. */
  notify(body: OutgoingBody, { final = false, headers = [] }: NotifyOptions = {}): Promise<void> {
    const request = this.dialog.request('NOTIFY', [
      ['Contact', this.contact],
      ['Event', this.event],
      ['Subscription-State', final ? 'terminated;reason=timeout' : 'active;expires=7200'],
      ...headers,
    ]);
    return this.sip.send(request, body);
  }
}
