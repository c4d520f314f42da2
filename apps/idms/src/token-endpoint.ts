import { createHash } from 'node:crypto';
import type { HttpResponse } from '@mcx/contracts';
import type { Parameters } from '@mcx/parameters';
import type { AuthorisationEndpoint } from './authorisation-endpoint';
import { type Form, json, OAuthError } from './oauth';
import type { TokenIssuer, TokenResponse } from './token-issuer';

/** RFC 7636 4.1 */
const VERIFIER_LENGTH = { min: 43, max: 128 };

/** Trades a code or a refresh token for tokens (TS 33.180 B.4.2.4, B.5.2). */
export class TokenEndpoint {
  constructor(
    private readonly parameters: Parameters,
    private readonly authorisation: AuthorisationEndpoint,
    private readonly tokens: TokenIssuer,
  ) {}

  async exchange(form: Form): Promise<HttpResponse> {
    switch (form.required('grant_type')) {
      case 'authorization_code':
        return json(await this.fromCode(form));
      case 'refresh_token':
        return json(await this.fromRefreshToken(form));
      default:
        throw new OAuthError(
          'unsupported_grant_type',
          'grant_type must be authorization_code or refresh_token',
        );
    }
  }

  private fromCode(form: Form): Promise<TokenResponse> {
    this.checkClient(form.required('client_id'));
    const { grant, challenge } = this.authorisation.redeem(form.required('code'));
    if (form.required('redirect_uri') !== this.parameters.px_MCX_OAuth_RedirectURI_A) {
      throw new OAuthError('invalid_grant', 'redirect_uri is not that of the authentication request');
    }
    checkVerifier(form.required('code_verifier'), challenge);
    return this.tokens.issue(grant, grant.scopes);
  }

  private fromRefreshToken(form: Form): Promise<TokenResponse> {
    // Table B.5.2-1 does not ask for the client's ID.
    const clientId = form.optional('client_id');
    if (clientId !== undefined) this.checkClient(clientId);
    return this.tokens.refresh(form.required('refresh_token'), form.optional('scope')?.split(' '));
  }

  private checkClient(clientId: string): void {
    if (clientId !== this.parameters.px_MCX_OAuth_ClientId_A) {
      throw new OAuthError('invalid_client', 'client_id is not px_MCX_OAuth_ClientId_A');
    }
  }
}

/** RFC 7636 4.6 */
function checkVerifier(verifier: string, challenge: string): void {
  const { min, max } = VERIFIER_LENGTH;
  if (verifier.length < min || verifier.length > max) {
    throw new OAuthError('invalid_grant', `code_verifier must have ${min} to ${max} characters`);
  }
  if (createHash('sha256').update(verifier).digest('base64url') !== challenge) {
    throw new OAuthError('invalid_grant', 'code_verifier does not match code_challenge');
  }
}
