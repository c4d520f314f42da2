import type { Kms, KmsCertificate, UserKeys } from '@mcx/mikey-sakke';
import type { Endpoint } from '@mcx/wire';
import { commandsOf } from './command';
import type { TokenCheck } from './evidence';
import type { HttpOutcome, HttpRequest } from './http';

const idmsCommand = commandsOf('idms');

export const idms = {
  endpoints: idmsCommand<undefined, { readonly authorisation: Endpoint; readonly token: Endpoint }>(
    'endpoints',
  ),
  checkToken: idmsCommand<{ readonly token: string }, TokenCheck>('checkToken'),
};

export interface HttpProxyEndpoints {
  readonly proxy: Endpoint;
  /** Plain HTTP (TS 37.579-5 7.2.1). */
  readonly initialConfigServer: Endpoint;
  /** PEM of the CA that signed the certificates of the proxy and the IdMS. */
  readonly caCertificate: string;
}

export const httpProxy = {
  endpoints: commandsOf('http-proxy')<undefined, HttpProxyEndpoints>('endpoints'),
};

export interface ProvisionedKeys {
  readonly certificate: KmsCertificate;
  readonly keys: UserKeys;
}

const kmsCommand = commandsOf('kms');

export const kms = {
  http: kmsCommand<HttpRequest, HttpOutcome>('http'),
  /** The keys of a server or a simulated user, for the current key period. */
  provision: kmsCommand<{ readonly uri: string }, ProvisionedKeys>('provision'),
  /** What the benches of a live network take from their shared one. */
  secrets: kmsCommand<undefined, Kms>('secrets'),
};
