import { sameHost } from '@mcx/wire';
import type { Config } from './config';
import { chainOf } from './key-material';

/** The defaults for an external UE, which must find the servers at the same place in every case. */
export const DEVICE_SIP_PORT = 5060;
export const DEVICE_PORTS = {
  px_MCX_InitialConfigServer_Port: 15080,
  px_MCX_IdMS_auth_Port: 15443,
  px_MCX_IdMS_token_Port: 15444,
  px_MCX_HTTP_Proxy_Port: 15445,
};

export interface Listener {
  /** What the names of its parameters begin with. */
  readonly prefix: string;
  readonly bind: string;
  readonly advertise: string;
  /** 0 takes any free port. */
  readonly port: number;
  /** PEM of the user's own chain and key. */
  readonly certificate?: string;
}

export type ListenerName = 'authorisation' | 'token' | 'proxy' | 'initialConfigServer';

export const isWildcard = (address: string): boolean => address === '0.0.0.0' || sameHost(address, '::');

/** The four HTTP listeners of TS 37.579-5 7.2.1. */
export function listenersOf({ network, parameters }: Config): Record<ListenerName, Listener> {
  // Behind a NAT or a wildcard, a listener's own address is only what the UE is told.
  const direct = sameHost(network.bind, network.advertise) && !isWildcard(network.bind);
  const at = (address: string | undefined): Pick<Listener, 'bind' | 'advertise'> => ({
    bind: address && direct ? address : network.bind,
    advertise: address ?? network.advertise,
  });
  return {
    authorisation: {
      prefix: 'px_MCX_IdMS_auth',
      ...at(parameters.px_MCX_IdMS_auth_IPAddress),
      port: parameters.px_MCX_IdMS_auth_Port,
      certificate: parameters.px_MCX_IdMS_auth_Certificate,
    },
    token: {
      prefix: 'px_MCX_IdMS_token',
      ...at(parameters.px_MCX_IdMS_token_IPAddress),
      port: parameters.px_MCX_IdMS_token_Port,
      certificate: parameters.px_MCX_IdMS_token_Certificate,
    },
    proxy: {
      prefix: 'px_MCX_HTTP_Proxy',
      ...at(parameters.px_MCX_HTTP_Proxy_IPAddress),
      port: parameters.px_MCX_HTTP_Proxy_Port,
      certificate: parameters.px_MCX_HTTP_Proxy_Certificate,
    },
    initialConfigServer: {
      prefix: 'px_MCX_InitialConfigServer',
      ...at(parameters.px_MCX_InitialConfigServer_IPAddress),
      port: parameters.px_MCX_InitialConfigServer_Port,
    },
  };
}

/** PEM of what a device must trust: the top of each of the user's chains, and our CA where there is none. */
export function trustedCertificates(config: Config, testbedCa: string): string {
  const { authorisation, token, proxy } = listenersOf(config);
  const anchors = [authorisation, token, proxy].map(({ certificate }) =>
    certificate ? chainOf(certificate).at(-1)?.toString() : testbedCa,
  );
  return [...new Set(anchors)].join('');
}
