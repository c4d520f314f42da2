import type { Transit } from '@mcx/contracts';
import { headerList, ipsecMechanisms, type SipRequest, type SipResponse } from '@mcx/sip';
import { type Endpoint, tryDecode } from '@mcx/wire';

/** The outcome of sec-agree (TS 24.229 5.1.1.5.1). */
export interface SecurityAgreement {
  readonly securityServer: readonly string[];
  readonly pcscfPort: number;
  readonly uePort: number;
}

export interface RegistrationState {
  /** The REGISTER that was challenged last. */
  readonly challenged?: { readonly request: SipRequest; readonly response: SipResponse };
  readonly agreement?: SecurityAgreement;
  /** Set once the UE is registered. */
  readonly route?: { readonly pcscf: Endpoint; readonly serviceRoute: readonly string[] };
}

function agreementOf(request: SipRequest, challenge: SipResponse): SecurityAgreement | undefined {
  const [chosen] = tryDecode(() => ipsecMechanisms(challenge, 'Security-Server')).value ?? [];
  const offers = tryDecode(() => ipsecMechanisms(request, 'Security-Client')).value ?? [];
  const offer = offers.find(({ alg }) => alg === chosen?.alg) ?? offers[0];
  if (!chosen || !offer) return undefined;
  return {
    securityServer: headerList(challenge, 'Security-Server'),
    pcscfPort: chosen.portS,
    uePort: offer.portS,
  };
}

/** The state after the network's response to a REGISTER that arrived by `transit`. */
export function afterRegisterResponse(
  state: RegistrationState,
  request: SipRequest,
  transit: Transit,
  response: SipResponse,
): RegistrationState {
  if (response.status === 401) {
    return { ...state, challenged: { request, response }, agreement: agreementOf(request, response) };
  }
  if (response.status !== 200) return state;
  return {
    ...state,
    route: { pcscf: transit.destination, serviceRoute: headerList(response, 'Service-Route') },
  };
}
