import { createHash, randomBytes } from 'node:crypto';
import { decodeJwt, type JWTPayload } from 'jose';
import type { Device } from '../device';
import { fail } from '../runtime/failure';
import { encodeForm, FORM_TYPE, type HttpClient, type HttpRequest, parseUrl } from './http-client';
import type { InitialConfiguration } from './initial-configuration';

export interface Credentials {
  readonly username: string;
  readonly password: string;
}

export interface Login {
  readonly userId: string;
  readonly accessToken: string;
}

const SCOPE_STEMS = { mcptt: '3gpp:mc:ptt', mcdata: '3gpp:mc:data' };
const SCOPE_ENDINGS = [
  'service',
  'key_management_service',
  'config_management_service',
  'group_management_service',
];

const postForm = (url: string, fields: Record<string, string>): HttpRequest => ({
  method: 'POST',
  url,
  headers: { 'Content-Type': FORM_TYPE },
  body: Buffer.from(encodeForm(fields)),
});

/** OpenID Connect's authorisation code flow with PKCE (TS 24.482 6.2.1, RFC 7636). */
export async function logIn(
  { provisioning: { oauth }, service }: Device,
  http: HttpClient,
  { authorisationEndpoint, tokenEndpoint }: InitialConfiguration,
  credentials: Promise<Credentials>,
): Promise<Login> {
  const client = { client_id: oauth.clientId, redirect_uri: oauth.redirectUri };
  const verifier = randomBytes(32).toString('base64url');
  const state = randomBytes(12).toString('base64url');
  const query = encodeForm({
    response_type: 'code',
    ...client,
    scope: ['openid', ...SCOPE_ENDINGS.map((ending) => `${SCOPE_STEMS[service]}_${ending}`)].join(' '),
    state,
    acr_values: '3gpp:acr:password',
    code_challenge: createHash('sha256').update(verifier).digest('base64url'),
    code_challenge_method: 'S256',
  });
  const page = await http.send({ method: 'GET', url: `${authorisationEndpoint}?${query}`, headers: {} });

  const form = readLoginForm(page.body.toString());
  const { username, password } = await credentials;
  const fields = { [form.userField]: username, [form.passwordField]: password };
  const redirect = await http.send(postForm(parseUrl(form.action, authorisationEndpoint).href, fields), 302);

  const { searchParams } = parseUrl(redirect.location ?? fail('the redirect has no Location'));
  if (searchParams.get('state') !== state) fail('the redirect does not repeat the state');
  const code = searchParams.get('code') ?? fail('the redirect has no authorisation code');
  const grant = { grant_type: 'authorization_code', code, ...client, code_verifier: verifier };
  const { accessToken, claims } = readTokens((await http.send(postForm(tokenEndpoint, grant))).body);

  // The ID token came straight from the token endpoint, which TLS has authenticated.
  if (![claims.aud].flat().includes(oauth.clientId)) fail('the ID token is meant for another client');
  if (1000 * (claims.exp ?? 0) < Date.now()) fail('the ID token has expired');
  const userId = claims[`${service}_id`];
  return typeof userId === 'string' ? { userId, accessToken } : fail(`the ID token has no ${service}_id`);
}

function readLoginForm(html: string): { action: string; userField: string; passwordField: string } {
  const tags = (name: string) => html.match(new RegExp(`<${name}\\b[^<>]*>`, 'gi')) ?? [];
  const attribute = (tag: string | undefined, name: string) =>
    tag?.match(new RegExp(`\\s${name}\\s*=\\s*["']?([^"'\\s>]*)`, 'i'))?.[1];
  const field = (type: string) => {
    const input = tags('input').find((tag) => (attribute(tag, 'type') ?? 'text').toLowerCase() === type);
    return attribute(input, 'name') ?? fail(`the login form has no ${type} input`);
  };
  const action = attribute(tags('form')[0], 'action') ?? fail('the login page has no form');
  return { action, userField: field('text'), passwordField: field('password') };
}

function readTokens(body: Buffer): { accessToken: string; claims: JWTPayload } {
  try {
    const tokens = JSON.parse(body.toString()) as { access_token?: unknown; id_token: string };
    if (typeof tokens.access_token !== 'string') fail('it has no access token');
    return { accessToken: tokens.access_token, claims: decodeJwt(tokens.id_token) };
  } catch (error) {
    return fail(`the token response is unusable: ${(error as Error).message}`);
  }
}
