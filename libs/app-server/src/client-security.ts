import type { ClearPart } from '@mcx/bodies';
import type { KeyMaterial } from '@mcx/mikey-sakke';
import type { BenchLink } from '@mcx/service-kit';
import type { SipMessage } from '@mcx/sip';
import { openBody, serverNames, trustsKey, type UnlockedBody, xmlKeysOf } from './body-opener';
import { type OutgoingBody, protectedBody } from './outgoing-body';

/** The CSK that an MC server shares with the UE, and the bodies that it opens and protects. */
export class ClientSecurity {
  private inForce?: KeyMaterial;

  constructor(private readonly link: BenchLink) {}

  get csk(): KeyMaterial {
    if (!this.inForce) throw new Error('the UE has not uploaded a CSK');
    return this.inForce;
  }

  set csk(key: KeyMaterial) {
    this.inForce = key;
  }

  /** A CSK in the message comes into force if it can be trusted. */
  async open(message: SipMessage): Promise<UnlockedBody> {
    const { serverPsi, domain } = this.link.ids;
    const body = await openBody(this.link, message, serverNames(this.link, serverPsi, domain), this.inForce);
    if (trustsKey(body.evidence)) this.inForce = body.csk;
    return body;
  }

  protect(parts: ClearPart[]): OutgoingBody {
    return protectedBody(parts, xmlKeysOf(this.link, this.csk));
  }
}
