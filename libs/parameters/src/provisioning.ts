import { type Endpoint, hostPort } from '@mcx/wire';
import type { Config, Parameters } from './config';
import type { Access } from './sections/network';
import { type SipIdentities, sipIdentitiesOf } from './identities';
import { type Pics, picsShape } from './pics';
import type { Quirks } from './quirks';
import type { CipherSuite } from './tls';

/** Where a bench can be reached before the UE has downloaded anything. */
export interface BenchAccess {
  readonly pcscf: Endpoint;
  readonly initialConfigServer: Endpoint;
  /** PEM. */
  readonly caCertificate: string;
}

/** All that a device is given beforehand. It learns everything else from the network. Keys are hex. */
export interface Provisioning {
  readonly pcscf: Endpoint;
  readonly initialConfigUrl: string;
  /** PEM of one or more certificates. */
  readonly caCertificate: string;
  /** The only suite that the servers accept. Without it they take modern TLS. */
  readonly cipherSuite?: CipherSuite;
  readonly access: Access;
  /** Whether the UE starts its MC service at switch-on, or waits for the user. */
  readonly startsAtSwitchOn: boolean;
  readonly sip: SipIdentities;
  readonly imei: string;
  readonly usim: Config['usim'];
  readonly oauth: { readonly clientId: string; readonly redirectUri: string };
  readonly transportKey: { readonly key: string; readonly id: string };
  readonly integrityKey: { readonly key: string; readonly id: string };
  readonly pics: Pics;
  /** The readings of the specifications that this network follows. */
  readonly quirks: Quirks;
}

export type PdnType = 'ims' | 'internet' | 'mcx';

/** The PDNs that the UE connects to when it attaches. */
export function initialPdns(parameters: Parameters): PdnType[] {
  return [
    parameters.px_MCX_InitialRegistration_TypeOfPDN1,
    parameters.px_MCX_InitialRegistration_TypeOfPDN2,
    parameters.px_MCX_InitialRegistration_TypeOfPDN3,
  ].filter((type) => type !== 'none');
}

export function provisioningOf(
  { parameters, network, usim, quirks }: Config,
  bench: BenchAccess,
): Provisioning {
  const cipherSuite = parameters.px_MCX_TLS_CipherSuite;
  const picsNames = Object.keys(picsShape) as (keyof Pics)[];
  return {
    pcscf: bench.pcscf,
    initialConfigUrl: `http://${hostPort(bench.initialConfigServer)}${parameters.px_MCX_InitialConfigServer_UriPath}`,
    caCertificate: bench.caCertificate,
    ...(cipherSuite && { cipherSuite }),
    access: network.access,
    startsAtSwitchOn: initialPdns(parameters).includes('mcx'),
    sip: sipIdentitiesOf(parameters),
    imei: parameters.px_IMEI_Def,
    usim,
    oauth: {
      clientId: parameters.px_MCX_OAuth_ClientId_A,
      redirectUri: parameters.px_MCX_OAuth_RedirectURI_A,
    },
    transportKey: { key: parameters.px_MCX_TrK, id: parameters.px_MCX_TrK_ID },
    integrityKey: { key: parameters.px_MCX_InK, id: parameters.px_MCX_InK_ID },
    pics: Object.fromEntries(picsNames.map((name) => [name, parameters[name]])) as Pics,
    quirks,
  };
}
