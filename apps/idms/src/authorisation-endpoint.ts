import type { HttpResponse } from '@mcx/contracts';
import { httpPaths, scopesOf } from '@mcx/parameters';
import { type BenchLink, ok } from '@mcx/service-kit';
import { buildHeaders } from '@mcx/sip';
import { Ledger, randomHandle } from './ledger';
import { type Form, OAuthError } from './oauth';
import { findUnused, type SingleUse } from './single-use';

/** The longest that RFC 6749 4.1.2 recommends. */
const CODE_SECONDS = 600;

const LOGIN_PAGE = `<!DOCTYPE html>
<html>
<head><title>MC user login</title></head>
<body>
<form action="${httpPaths.login}" method="post">
<label>User name <input type="text" name="user"/></label>
<label>Password <input type="password" name="password"/></label>
<button type="submit">Login</button>
</form>
</body>
</html>
`;

interface AuthenticationRequest {
  readonly scopes: readonly string[];
  readonly challenge: string;
  readonly state?: string;
}

export interface IssuedCode extends SingleUse {
  readonly challenge: string;
}

/** From the authentication request to the code (TS 33.180 B.4.2.2, B.4.2.3). */
export class AuthorisationEndpoint {
  private readonly codes = new Ledger<IssuedCode>('code', CODE_SECONDS);
  /** The login form carries only the credentials, so it belongs to the bench's latest request. */
  private pending?: AuthenticationRequest;

  constructor(private readonly link: BenchLink) {}

  authenticate(form: Form): HttpResponse {
    const { px_MCX_OAuth_ClientId_A: clientId, px_MCX_OAuth_RedirectURI_A: redirectUri } =
      this.link.config.parameters;
    this.pending = undefined;
    // RFC 6749 4.1.2.1: these two errors must not be redirected.
    if (form.required('client_id') !== clientId) {
      throw new OAuthError('invalid_client', 'client_id is not px_MCX_OAuth_ClientId_A');
    }
    if (form.required('redirect_uri') !== redirectUri) {
      throw new OAuthError('invalid_request', 'redirect_uri is not px_MCX_OAuth_RedirectURI_A');
    }
    const state = form.optional('state');
    try {
      this.pending = { ...this.readRequest(form), state };
      return ok('text/html', LOGIN_PAGE);
    } catch (error) {
      if (!(error instanceof OAuthError)) throw error;
      return this.redirect(error.fields, state);
    }
  }

  logIn(form: Form): HttpResponse {
    if (!this.pending) throw new OAuthError('invalid_request', 'no authentication request awaits a login');
    const { scopes, challenge, state } = this.pending;
    this.pending = undefined;
    const { px_MCX_User_A_username: user, px_MCX_User_A_password: password } = this.link.config.parameters;
    if (form.optional('user') !== user || form.optional('password') !== password) {
      return this.redirect(new OAuthError('access_denied', 'wrong user name or password').fields, state);
    }
    const code = this.codes.add(randomHandle(), { grant: { scopes, revoked: false }, challenge });
    return this.redirect({ code }, state);
  }

  /** The code is spent even if the rest of the token request proves wrong. */
  redeem(code: string): IssuedCode {
    return Object.assign(findUnused(this.codes, code), { used: true });
  }

  private readRequest(form: Form): AuthenticationRequest {
    if (form.required('response_type') !== 'code') {
      throw new OAuthError('unsupported_response_type', 'response_type must be code');
    }
    if (form.required('code_challenge_method') !== 'S256') {
      throw new OAuthError('invalid_request', 'code_challenge_method must be S256');
    }
    const asked = form.required('scope').split(' ');
    const known = scopesOf(this.link.settings.service);
    if (!asked.includes(known.openid)) throw new OAuthError('invalid_scope', 'scope must include openid');
    const scopes = Object.values(known).filter((scope) => asked.includes(scope));
    return { scopes, challenge: form.required('code_challenge') };
  }

  /** TS 37.579-1 tables 5.5.4.8-1 and 5.5.4.10.2-1. */
  private redirect(fields: Record<string, string>, state: string | undefined): HttpResponse {
    const uri = this.link.config.parameters.px_MCX_OAuth_RedirectURI_A;
    const query = new URLSearchParams({ ...fields, ...(state !== undefined && { state }) });
    const location = `${uri}${uri.includes('?') ? '&' : '?'}${query.toString()}`;
    return { status: 302, headers: buildHeaders([['Location', location]]), body: Buffer.alloc(0) };
  }
}
