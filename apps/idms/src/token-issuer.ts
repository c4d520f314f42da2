import { createHash, type KeyObject } from 'node:crypto';
import type { TokenCheck } from '@mcx/contracts';
import { httpPaths } from '@mcx/parameters';
import type { BenchLink } from '@mcx/service-kit';
import { type Endpoint, hostPort } from '@mcx/wire';
import { type JWTPayload, SignJWT } from 'jose';
import { type Grant, Ledger, randomHandle } from './ledger';
import { OAuthError } from './oauth';
import { findUnused, type SingleUse } from './single-use';

const TOKEN_SECONDS = 7199;
const REFRESH_SECONDS = 30 * 24 * 3600;

/** In the order of TS 37.579-1 table 5.5.4.10.4-1. */
export interface TokenResponse {
  readonly access_token: string;
  readonly refresh_token: string;
  readonly id_token: string;
  readonly token_type: 'Bearer';
  readonly expires_in: number | string;
}

interface AccessToken {
  readonly grant: Grant;
  readonly scopes: readonly string[];
}

/** One bench's tokens. Benches share the signing key, so a token counts only if this issuer made it. */
export class TokenIssuer {
  private readonly accessTokens = new Ledger<AccessToken>('access token', TOKEN_SECONDS);
  private readonly refreshTokens = new Ledger<SingleUse>('refresh token', REFRESH_SECONDS);

  constructor(
    private readonly link: BenchLink,
    private readonly signingKey: KeyObject,
    private readonly endpoint: Endpoint,
  ) {}

  async issue(grant: Grant, scopes: readonly string[]): Promise<TokenResponse> {
    const { config, ids, settings } = this.link;
    const { quirks, parameters } = config;
    const clientId = parameters.px_MCX_OAuth_ClientId_A;
    const user = { [`${settings.service}_id`]: ids.users.A };
    const iat = Math.floor(Date.now() / 1000);
    const exp = iat + TOKEN_SECONDS;
    const scope = quirks['scope-as-array'] ? scopes : scopes.join(' ');
    const iss = (quirks['issuer-as-path'] ? '' : `https://${hostPort(this.endpoint)}`) + httpPaths.token;
    const sub = createHash('sha256').update(parameters.px_MCX_User_A_username).digest('hex').slice(0, 16);
    const [accessToken, idToken] = await Promise.all([
      // Without `jti`, two benches would issue the very same token within one second.
      this.sign({ ...user, scope, exp, client_id: clientId, jti: randomHandle() }),
      this.sign({ ...user, sub, aud: clientId, iss, exp, iat }),
    ]);
    return {
      access_token: this.accessTokens.add(accessToken, { grant, scopes }),
      refresh_token: this.refreshTokens.add(randomHandle(), { grant }),
      id_token: idToken,
      token_type: 'Bearer',
      expires_in: quirks['expires-in-as-string'] ? String(TOKEN_SECONDS) : TOKEN_SECONDS,
    };
  }

  /** The new refresh token replaces the old, and keeps the scopes of the login (RFC 6749 6). */
  refresh(refreshToken: string, asked: readonly string[] | undefined): Promise<TokenResponse> {
    const entry = findUnused(this.refreshTokens, refreshToken);
    const { grant } = entry;
    // As at the login, scopes that were not granted are left out: a client may repeat all that it asked for.
    const scopes = grant.scopes.filter((scope) => asked?.includes(scope) ?? true);
    if (scopes.length === 0) throw new OAuthError('invalid_scope', 'none of the scopes was granted');
    entry.used = true;
    return this.issue(grant, scopes);
  }

  check(token: string): TokenCheck {
    const { value, problem } = this.accessTokens.find(token);
    if (problem !== undefined) return { valid: false, reason: problem };
    return { valid: true, userId: this.link.ids.users.A, scopes: value.scopes };
  }

  private sign(claims: JWTPayload): Promise<string> {
    return new SignJWT(claims).setProtectedHeader({ kid: 'jws-rsa', alg: 'RS256' }).sign(this.signingKey);
  }
}
