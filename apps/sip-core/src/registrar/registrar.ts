import { FeatureTag } from '@mcx/bodies';
import type { Registration, SipEvidence } from '@mcx/contracts';
import { SCSCF_HOST } from '@mcx/parameters';
import type { BenchLink } from '@mcx/service-kit';
import { formatNameAddr, param, sameUri } from '@mcx/sip';
import { type Endpoint, sameHost } from '@mcx/wire';
import type { Flow, IncomingRequest, PcscfEndpoints } from '../front-end/front-end';
import { Authenticator, type Reply } from './authenticator';
import { contactsOf, type RequestedContact } from './register-request';
import type { SecurityAgreement } from './security-agreement';

export interface Binding extends Registration {
  /** How requests reach the UE. */
  readonly flow: Flow;
  readonly expiresAtMs: number;
}

export const secondsLeft = ({ expiresAtMs }: Binding): number => Math.ceil((expiresAtMs - Date.now()) / 1000);

const SERVICE_TAGS = {
  mcptt: [FeatureTag.mcptt],
  mcdata: [FeatureTag.mcdataSds, FeatureTag.mcdataFd, FeatureTag.mcdataIpConn],
};

/** A bench has one subscriber with one contact; a new contact takes the place of the old. */
export class Registrar {
  private readonly authenticator: Authenticator;
  private latest?: Binding;

  constructor(
    private readonly link: BenchLink,
    private readonly endpoints: PcscfEndpoints,
  ) {
    this.authenticator = new Authenticator(link, endpoints);
  }

  get binding(): Binding | undefined {
    return this.latest && secondsLeft(this.latest) > 0 ? this.latest : undefined;
  }

  get agreements(): SecurityAgreement[] {
    return this.authenticator.agreements;
  }

  /** A UE behind a NAT is reached on its newest connection, as it may have closed the one that it registered on. */
  followConnection(flow: Flow): void {
    const { latest } = this;
    if (!latest?.flow.connection || !flow.connection) return;
    if (flow.from === latest.flow.from && sameHost(flow.to.address, latest.flow.to.address))
      this.latest = { ...latest, flow };
  }

  protectedServerPortOf(client: Endpoint): number | undefined {
    return this.authenticator.agreementWith(client)?.ue.portS;
  }

  register(request: IncomingRequest): { reply: Reply; digest: SipEvidence['digest'] } {
    const { refusal, digest } = this.authenticator.authenticate(request);
    return { reply: refusal ?? this.update(request), digest };
  }

  private update({ message, flow }: IncomingRequest): Reply {
    const contacts = contactsOf(message);
    if (!contacts) return { status: 400 };
    const wanted = contacts.find(({ expires }) => expires > 0);
    if (wanted) {
      const { protectedServer, unprotected } = this.endpoints;
      const pcscf = this.authenticator.agreement ? protectedServer : unprotected;
      this.latest = { contact: wanted.uri, pcscf, flow, expiresAtMs: Date.now() + wanted.expires * 1000 };
      return this.confirm(wanted);
    }
    const { binding } = this;
    if (!binding) return { status: 200 };
    if (!contacts.some(({ uri }) => uri === '*' || sameUri(uri, binding.contact))) {
      return this.confirm({ uri: binding.contact, expires: secondsLeft(binding) });
    }
    this.latest = undefined;
    this.authenticator.forget();
    return this.confirm({ uri: binding.contact, expires: 0 });
  }

  /** TS 37.579-1 table 5.5.2.17.1.2-1. */
  private confirm({ uri, expires }: RequestedContact): Reply {
    const tags = SERVICE_TAGS[this.link.settings.service].map((tag) => param(tag));
    return {
      status: 200,
      headers: [
        ['Contact', formatNameAddr({ uri, params: [...tags, param('expires', expires)] })],
        ['P-Associated-URI', `<${this.link.ids.publicId}>`],
        ['Service-Route', `<sip:${SCSCF_HOST};lr>`],
      ],
    };
  }
}
