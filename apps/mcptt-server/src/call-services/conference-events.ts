import { type ClientSecurity, expiresNow, type HeldRequest, SipChannel, Subscription } from '@mcx/app-server';
import { Icsi, MediaType, Namespace } from '@mcx/bodies';
import type { BenchLink } from '@mcx/service-kit';
import { toTagOf } from '@mcx/sip';
import { elementsOf, type XmlElement } from '@mcx/xml-security';
import type { Legs } from '../calls/legs';
import { infoPart } from '../info';
import type { McpttBody } from '../opened-body';

export type Participant = 'A' | 'B';

const el = elementsOf(Namespace.conferenceInfo);

interface Watch {
  readonly subscription: Subscription;
  readonly group: string;
  /** Of the last document (RFC 4575 5.2). */
  version: number;
  ending: boolean;
}

/** The conference event package of the UE's group call (TS 24.379 10.1.3.4). */
export class ConferenceEvents {
  private watch?: Watch;

  constructor(
    private readonly link: BenchLink,
    private readonly security: ClientSecurity,
    private readonly legs: Legs,
  ) {}

  async subscribe(request: HeldRequest<McpttBody>): Promise<void> {
    const { message } = request;
    const refuse = async (status: number) => void (await new SipChannel(this.link).respond(request, status));
    if (toTagOf(message) === undefined) {
      const group = (this.legs.find('call') ?? this.legs.find('session'))?.profile?.group;
      if (group === undefined) return refuse(404);
      const subscription = new Subscription(this.link, message, this.link.ids.domain);
      this.watch = { subscription, group, version: 0, ending: false };
    } else if (!this.watch?.subscription.holds(message)) return refuse(481);
    this.watch.ending = expiresNow(message);
    await this.watch.subscription.accept(request);
  }

  /** TS 24.379 6.3.3.4. */
  notify(participants: readonly Participant[]): Promise<void> {
    const { watch } = this;
    if (!watch) throw new Error('the UE has no subscription to the conference');
    if (watch.ending) this.watch = undefined;
    const { ids } = this.link;
    const users = el(
      'users',
      participants.map((name) => this.user(name)),
    );
    const xml = el('conference-info', [users], {
      entity: watch.group,
      state: 'full',
      version: ++watch.version,
    });
    const body = this.security.protect([
      infoPart(ids, { callingUserId: undefined, callingGroupId: watch.group }),
      { type: MediaType.conferenceInfo, xml },
    ]);
    return watch.subscription.notify(body, {
      final: watch.ending,
      headers: [
        ['P-Asserted-Identity', `<${ids.serverPsi}>`],
        ['Expires', 3600],
        ['P-Preferred-Service', Icsi.mcptt],
      ],
    });
  }

  private user(name: Participant): XmlElement {
    const { ids, config } = this.link;
    const entity = name === 'A' ? ids.publicId : config.parameters.px_MCX_SIP_PublicUserId_B;
    return el('user', [el('endpoint', [el('status', 'connected')], { entity })], { entity: ids.users[name] });
  }
}
