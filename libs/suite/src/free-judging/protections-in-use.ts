import { MediaType } from '@mcx/bodies';
import type { SipEvent } from '@mcx/contracts';
import type { Waiver } from '@mcx/parameters';
import { cseqOf, header } from '@mcx/sip';
import { path } from '@mcx/xml-security';
import { sdpOf } from '../observer/sip-observer';

const hasPart = ({ parts }: SipEvent, type: string): boolean => parts.some((part) => part.type === type);

/** In any other request a MIKEY message holds a key for another user. */
const mayUploadCsk = ({ message }: SipEvent): boolean =>
  ['REGISTER', 'PUBLISH', 'SUBSCRIBE'].includes(cseqOf(message).method);

const signs = {
  'sec-agree': ({ message }) =>
    ['Security-Client', 'Security-Verify'].some((name) => header(message, name) !== undefined),
  'user-authentication': ({ parts }) =>
    parts.some(({ xml }) =>
      ['mcptt', 'mcdata'].some((service) => path(xml?.sent, `${service}-Params`, `${service}-access-token`)),
    ),
  csk: (event) => mayUploadCsk(event) && hasPart(event, MediaType.mikey),
  'end-to-end-keys': (event) =>
    !mayUploadCsk(event) && (hasPart(event, MediaType.mikey) || event.message.body.includes('a=key-mgmt:')),
  'xml-encryption': ({ parts }) => parts.some(({ xml }) => xml && xml.encrypted.length > 0),
  'xml-signatures': (event) => hasPart(event, MediaType.signatures),
  srtp: ({ parts }) => sdpOf(parts)?.media.some(({ protocol }) => protocol.includes('SAVP')) ?? false,
} satisfies Partial<Record<Waiver, (event: SipEvent) => boolean>>;

/** The protections that one UE has shown so far. From its first use on, it is held to each. */
export class ProtectionsInUse {
  private readonly used = new Set<string>();
  /** The UE is not to blame for a network that does not take up its offer of sec-agree. */
  private agreementDeclined = false;

  observe(event: SipEvent): void {
    const { message, transit } = event;
    if (transit.direction === 'fromUe') {
      for (const [name, shows] of Object.entries(signs)) if (shows(event)) this.used.add(name);
    } else if (message.kind === 'response' && message.status === 401) {
      this.agreementDeclined = header(message, 'Security-Server') === undefined;
    }
  }

  has(name: string): boolean {
    return this.used.has(name) && !(name === 'sec-agree' && this.agreementDeclined);
  }

  unused(): Waiver[] {
    return (Object.keys(signs) as Waiver[]).filter((name) => !this.has(name));
  }
}
