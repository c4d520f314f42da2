import { type ClearPart, MediaType, type OpenedPart } from '@mcx/bodies';
import type { KeyMaterial } from '@mcx/mikey-sakke';
import type { BenchLink } from '@mcx/service-kit';
import { xmlKeysOf } from './body-opener';
import { type OutgoingBody, protectedBody, unprotectedBody } from './outgoing-body';

/** Protects a server's XML. A waived protection is applied only once the UE has used it itself. */
export class XmlProtection {
  private encrypt: boolean;
  private sign: boolean;

  constructor(private readonly link: BenchLink) {
    this.encrypt = !link.config.waive.includes('xml-encryption');
    this.sign = !link.config.waive.includes('xml-signatures');
  }

  observe(received: readonly OpenedPart[]): void {
    this.encrypt ||= received.some(({ xml }) => xml && xml.encrypted.length > 0);
    this.sign ||= received.some(({ type }) => type === MediaType.signatures);
  }

  apply(parts: ClearPart[], csk: KeyMaterial | undefined): OutgoingBody {
    const { encrypt, sign } = this;
    if (!csk || !(encrypt || sign)) return unprotectedBody(parts);
    return protectedBody(parts, xmlKeysOf(this.link, csk), { encrypt, sign });
  }
}
