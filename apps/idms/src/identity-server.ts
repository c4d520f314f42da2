import type { HttpRequest, HttpResponse } from '@mcx/contracts';
import { httpPaths, listenersOf, privateKeyOf } from '@mcx/parameters';
import {
  type BenchLink,
  type HttpAnswer,
  type HttpPorts,
  listenHttp,
  onlyMethods,
  parseTarget,
  type Pki,
  refusal,
} from '@mcx/service-kit';
import type { Endpoint } from '@mcx/wire';
import { AuthorisationEndpoint } from './authorisation-endpoint';
import { errorResponse, Form } from './oauth';
import { TokenEndpoint } from './token-endpoint';
import { TokenIssuer } from './token-issuer';

type Listener = 'authorisation' | 'token';
export type IdmsEndpoints = Record<Listener, Endpoint>;

/** One bench's IdMS (TS 33.180 annex B). Like the approved suite, it serves every path on both ports. */
export class IdentityServer {
  readonly tokens: TokenIssuer;
  private readonly authorisation: AuthorisationEndpoint;
  private readonly token: TokenEndpoint;

  private constructor(
    link: BenchLink,
    pki: Pki,
    private readonly ports: HttpPorts<Listener>,
  ) {
    const ownKey = link.config.parameters.px_MCX_TokenRsaPrivateKey;
    this.tokens = new TokenIssuer(link, ownKey ? privateKeyOf(ownKey) : pki.tokenKey, ports.token.endpoint);
    this.authorisation = new AuthorisationEndpoint(link);
    this.token = new TokenEndpoint(link.config.parameters, this.authorisation, this.tokens);
  }

  static async open(link: BenchLink, pki: Pki): Promise<IdentityServer> {
    const { authorisation, token } = listenersOf(link.config);
    const suite = link.config.parameters.px_MCX_TLS_CipherSuite;
    const handle = async (request: HttpRequest): Promise<HttpAnswer> => ({
      response: await (await opening).route(request).catch(errorResponse),
      evidence: {},
    });
    const opening = listenHttp(link, {
      authorisation: { ...authorisation, tls: await pki.serverContext(authorisation, suite), handle },
      token: { ...token, tls: await pki.serverContext(token, suite), handle },
    }).then((ports) => new IdentityServer(link, pki, ports));
    return opening;
  }

  get endpoints(): IdmsEndpoints {
    return { authorisation: this.ports.authorisation.endpoint, token: this.ports.token.endpoint };
  }

  close(): Promise<void> {
    return this.ports.close();
  }

  private async route({ method, target, body }: HttpRequest): Promise<HttpResponse> {
    const { path, query = '' } = parseTarget(target);
    const posted = method === 'POST' ? new Form(body.toString()) : undefined;
    switch (path) {
      case httpPaths.authorisation: {
        const form = method === 'GET' ? new Form(query) : posted;
        return form ? this.authorisation.authenticate(form) : onlyMethods('GET', 'POST');
      }
      case httpPaths.login:
        return posted ? this.authorisation.logIn(posted) : onlyMethods('POST');
      case httpPaths.token:
        return posted ? this.token.exchange(posted) : onlyMethods('POST');
      default:
        return refusal(404, 'the IdMS has no such resource');
    }
  }
}
