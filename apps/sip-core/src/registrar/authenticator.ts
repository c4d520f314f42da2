import { randomBytes } from 'node:crypto';
import type { AuthVector } from '@mcx/aka';
import type { SipEvidence } from '@mcx/contracts';
import type { BenchLink } from '@mcx/service-kit';
import {
  type Digest,
  digestChallenge,
  encodeAkaNonce,
  expectedDigestResponse,
  type HeaderEntry,
  headerList,
  paramValue,
  sameMechanisms,
  sameUri,
  type SipRequest,
  toOf,
} from '@mcx/sip';
import { type Endpoint, sameHost } from '@mcx/wire';
import type { IncomingRequest, PcscfEndpoints } from '../front-end/front-end';
import { AuthenticationCentre } from './authentication-centre';
import { credentialsOf } from './register-request';
import { negotiate, randomSpi, type SecurityAgreement } from './security-agreement';

interface Challenge {
  readonly nonce: string;
  readonly vector: AuthVector;
  readonly agreement: SecurityAgreement | undefined;
  /** The highest `nc` that was accepted with this nonce. */
  nonceCount: number;
}

export interface Reply {
  readonly status: number;
  readonly headers?: readonly HeaderEntry[];
}

export interface Authentication {
  /** Absent if the REGISTER is authentic. */
  readonly refusal?: Reply;
  readonly digest?: SipEvidence['digest'];
}

const NO_CREDENTIALS: Digest = { scheme: 'Digest', params: [] };

/** IMS AKA and the security agreement for one subscriber (TS 24.229 5.2.2.2, 5.4.1.2). */
export class Authenticator {
  private readonly centre: AuthenticationCentre;
  private pending?: Challenge;
  private answered?: Challenge;
  /** The UE may go on using the old ports for a while after a re-authentication. */
  private replaced?: SecurityAgreement;

  constructor(
    private readonly link: BenchLink,
    private readonly endpoints: PcscfEndpoints,
  ) {
    this.centre = new AuthenticationCentre(link.config.usim);
  }

  /** Of the last successful authentication. */
  get agreement(): SecurityAgreement | undefined {
    return this.answered?.agreement;
  }

  /** Those that traffic may use, the established one first. One without common algorithms is of no use. */
  get agreements(): SecurityAgreement[] {
    const other = this.pending ? this.pending.agreement : this.replaced;
    return [this.agreement, other].filter(
      (each): each is SecurityAgreement => each?.hasCommonAlgorithms === true,
    );
  }

  agreementWith({ address, port }: Endpoint): SecurityAgreement | undefined {
    return [this.pending?.agreement, this.agreement, this.replaced].find(
      (each) => each?.ue.portC === port && sameHost(each.ue.address, address),
    );
  }

  authenticate(register: IncomingRequest): Authentication {
    const { message } = register;
    const credentials = credentialsOf(message, this.link.ids.homeDomain) ?? NO_CREDENTIALS;
    const nonce = paramValue(credentials, 'nonce');
    const known = [this.pending, this.answered].find((each) => each && each.nonce === nonce);
    // An answer with a garbled nonce is still an answer, and the judge needs its evidence.
    const meant = known ?? (nonce ? this.pending : undefined);
    const digest = meant && this.examine(credentials, message, meant);

    if (!this.isSubscriber(message, credentials)) return { digest, refusal: { status: 403 } };
    if (!known || !digest || digest.resynchronised || this.isReplay(credentials, known)) {
      return { digest, refusal: this.challenge(register) };
    }
    if (paramValue(credentials, 'response')?.toLowerCase() !== digest.expected) {
      this.pending = undefined;
      return { digest, refusal: { status: 403 } };
    }
    const offered = known.agreement?.securityServer;
    if (offered && !sameMechanisms(headerList(message, 'Security-Verify'), offered, { anyOrder: true })) {
      return { digest, refusal: { status: 494, headers: [securityServerOf(known.agreement)] } };
    }
    this.accept(known, credentials);
    return { digest };
  }

  /** After a de-registration no nonce and no agreement holds. */
  forget(): void {
    this.pending = this.answered = this.replaced = undefined;
  }

  /** With a valid `auts` the password is empty (RFC 3310 3.4). One that does not verify is passed over. */
  private examine(credentials: Digest, request: SipRequest, challenge: Challenge): SipEvidence['digest'] {
    const { rand, xres } = challenge.vector;
    const auts = challenge === this.pending ? paramValue(credentials, 'auts') : undefined;
    const resynchronised = auts !== undefined && this.centre.resynchronise(rand, auts);
    const password = resynchronised ? Buffer.alloc(0) : xres;
    return { expected: expectedDigestResponse(credentials, request, password), resynchronised };
  }

  private isSubscriber(request: SipRequest, credentials: Digest): boolean {
    const { registeredId, publicId, privateId } = this.link.ids;
    const { uri } = toOf(request);
    const username = paramValue(credentials, 'username') ?? privateId;
    return username === privateId && [registeredId, publicId].some((own) => sameUri(own, uri));
  }

  private isReplay(credentials: Digest, challenge: Challenge): boolean {
    return challenge === this.answered && nonceCountOf(credentials) <= challenge.nonceCount;
  }

  private accept(challenge: Challenge, credentials: Digest): void {
    challenge.nonceCount = nonceCountOf(credentials);
    if (challenge !== this.pending) return;
    this.replaced = this.agreement;
    this.answered = challenge;
    this.pending = undefined;
  }

  private challenge(register: IncomingRequest): Reply {
    const { endpoints, link } = this;
    const vector = this.centre.nextVector();
    const nonce = encodeAkaNonce(vector);
    const { parameters, network } = link.config;
    // The kernel tells inbound associations apart by address and SPI alone, and benches share the address.
    const lowestSpi = network.ipsec === 'kernel' ? randomSpi() : undefined;
    const agreement = negotiate(register, {
      parameters,
      endpoints,
      vector,
      current: this.agreement,
      lowestSpi,
    });
    this.pending = { nonce, vector, agreement, nonceCount: 0 };
    const opaque = randomBytes(16).toString('hex');
    const fields = { realm: link.ids.homeDomain, algorithm: 'AKAv1-MD5', qop: 'auth', nonce, opaque };
    return {
      status: 401,
      headers: [['WWW-Authenticate', digestChallenge(fields)], securityServerOf(agreement)],
    };
  }
}

const securityServerOf = (agreement: SecurityAgreement | undefined): HeaderEntry => [
  'Security-Server',
  agreement?.securityServer.join(', '),
];

const nonceCountOf = (credentials: Digest): number => parseInt(paramValue(credentials, 'nc') ?? '', 16) || 0;
