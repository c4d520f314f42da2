import type { ClearPart } from '@mcx/bodies';
import type { KeyMaterial } from '@mcx/mikey-sakke';
import type { BenchLink } from '@mcx/service-kit';
import type { SipMessage } from '@mcx/sip';
import { openBody, serverNames, trustsKey, type UnlockedBody } from './body-opener';
import type { OutgoingBody } from './outgoing-body';
import { XmlProtection } from './xml-protection';

/** The CSK that an MC server shares with the UE, and the bodies that it opens and protects. */
export class ClientSecurity {
  /** Undefined while the UE has uploaded none. */
  csk?: KeyMaterial;
  private readonly protection: XmlProtection;

  constructor(private readonly link: BenchLink) {
    this.protection = new XmlProtection(link);
  }

  /** A CSK in the message comes into force if it can be trusted. */
  async open(message: SipMessage): Promise<UnlockedBody> {
    const { serverPsi, domain } = this.link.ids;
    const body = await openBody(this.link, message, serverNames(this.link, serverPsi, domain), this.csk);
    if (trustsKey(body.evidence)) this.csk = body.csk;
    this.protection.observe(body.parts);
    return body;
  }

  protect(parts: ClearPart[]): OutgoingBody {
    return this.protection.apply(parts, this.csk);
  }
}
