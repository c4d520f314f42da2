import { createPublicKey } from 'node:crypto';
import { idms } from '@mcx/contracts';
import { resolveConfig, scopesOf } from '@mcx/parameters';
import {
  Environment,
  InProcessBroker,
  createLogger,
  Pki,
  sendHttp,
  startTestNetwork,
  Telemetry,
  type TestNetwork,
} from '@mcx/service-kit';
import { decodeJwt, jwtVerify } from 'jose';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { idmsFunction } from '.';

type Fields = Record<string, string>;

// RFC 7636 appendix B
const code_verifier = 'dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk';
const code_challenge = 'E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM';
const client = { client_id: 'mcx-client', redirect_uri: 'http://mcx-client.invalid/callback' };
const scopes = Object.values(scopesOf('mcptt'));
const userId = 'mcptt-userA-id@mcptt-op.gov';

const pki = await Pki.of(
  new Environment(new InProcessBroker(), await Telemetry.start({}), createLogger('silent')),
);
const networks: TestNetwork[] = [];

async function start(profile: 'approved' | 'core' = 'approved') {
  const network = await startTestNetwork([idmsFunction], { config: resolveConfig({ version: 1, profile }) });
  networks.push(network);
  const endpoints = await network.bus.request(idms.endpoints);
  const ca = pki.caCertificate;
  const form = (fields: Fields) => new URLSearchParams(fields).toString();

  const authenticate = (changes: Fields = {}, method = 'GET') => {
    const scope = [...scopes, 'other'].join(' ');
    const fields = form({
      response_type: 'code',
      ...client,
      scope,
      state: 'a&b',
      code_challenge,
      code_challenge_method: 'S256',
      ...changes,
    });
    const [target, body] = method === 'GET' ? [`/idms/auth?${fields}`] : ['/idms/auth', fields];
    return sendHttp(endpoints.authorisation, target, { ca, body });
  };
  const logIn = (password = 'psw@MCPTT&7') =>
    sendHttp(endpoints.authorisation, '/idms/userauth', { ca, body: form({ user: 'MCPTT#U01', password }) });
  const token = async (fields: Fields) => {
    const { status, body } = await sendHttp(endpoints.token, '/idms/token', { ca, body: form(fields) });
    return { status, ...JSON.parse(body) };
  };
  const code = async () => (await authenticate(), redirected(await logIn()).code!);
  const redeem = async (changes: Fields = {}) =>
    token({
      grant_type: 'authorization_code',
      ...client,
      code_verifier,
      code: changes.code ?? (await code()),
      ...changes,
    });
  const refresh = (refresh_token: string, more: Fields = {}) =>
    token({ grant_type: 'refresh_token', refresh_token, ...more });
  const check = (token: string) => network.bus.request(idms.checkToken, { token });
  return { endpoints, authenticate, logIn, code, redeem, refresh, check };
}

const redirected = ({ headers }: { headers: { location?: string } }) =>
  Object.fromEntries(new URL(headers.location!).searchParams);

const pass = (seconds: number) => vi.setSystemTime(Date.now() + seconds * 1000);

afterEach(async () => {
  vi.useRealTimers();
  await Promise.all(networks.splice(0).map((network) => network.close()));
});

describe('the IdMS', () => {
  it.each(['GET', 'POST'])('issues signed tokens after a %s authentication request', async (method) => {
    const ue = await start();
    expect((await ue.authenticate({}, method)).body).toContain(
      '<form action="/idms/userauth" method="post">',
    );
    const { code, state } = redirected(await ue.logIn());
    expect(state).toBe('a&b');
    const tokens = await ue.redeem({ code: code! });
    expect(tokens).toMatchObject({ status: 200, token_type: 'Bearer', expires_in: '7199' });
    const id = await jwtVerify(tokens.id_token, createPublicKey(pki.tokenKey));
    expect(id.protectedHeader).toEqual({ kid: 'jws-rsa', alg: 'RS256' });
    expect(id.payload).toMatchObject({ mcptt_id: userId, aud: 'mcx-client', iss: '/idms/token' });
    expect(decodeJwt(tokens.access_token)).toMatchObject({ mcptt_id: userId, scope: scopes });
    expect(await ue.check(tokens.access_token)).toEqual({ valid: true, userId, scopes });
  });

  it('follows TS 33.180 in the core profile', async () => {
    const ue = await start('core');
    const tokens = await ue.redeem();
    expect(tokens.expires_in).toBe(7199);
    expect(decodeJwt(tokens.access_token).scope).toBe(scopes.join(' '));
    expect(decodeJwt(tokens.id_token).iss).toBe(`https://127.0.0.1:${ue.endpoints.token.port}/idms/token`);
  });

  it.each<[Fields, string]>([
    [{ client_id: 'other' }, 'invalid_client'],
    [{ redirect_uri: 'http://other.invalid/' }, 'invalid_request'],
  ])('does not redirect %o', async (changes, error) => {
    const ue = await start();
    const { status, body } = await ue.authenticate(changes);
    expect([status, JSON.parse(body).error, (await ue.logIn()).status]).toEqual([400, error, 400]);
  });

  it.each<[Fields, string]>([
    [{ response_type: 'token' }, 'unsupported_response_type'],
    [{ code_challenge_method: 'plain' }, 'invalid_request'],
    [{ code_challenge: '' }, 'invalid_request'],
    [{ scope: '3gpp:mc:ptt_service' }, 'invalid_scope'],
  ])('redirects %o with an error', async (changes, error) => {
    expect(redirected(await (await start()).authenticate(changes))).toMatchObject({ error, state: 'a&b' });
  });

  it('gives no code for a wrong password', async () => {
    const ue = await start();
    await ue.authenticate();
    const { error, code } = redirected(await ue.logIn('guess'));
    expect([error, code]).toEqual(['access_denied', undefined]);
  });

  it.each<[Fields, string]>([
    [{ code_verifier: 'x'.repeat(43) }, 'invalid_grant'],
    [{ code_verifier: '' }, 'invalid_request'],
    [{ redirect_uri: 'http://other.invalid/' }, 'invalid_grant'],
    [{ client_id: 'other' }, 'invalid_client'],
    [{ code: 'guess' }, 'invalid_grant'],
    [{ grant_type: 'password' }, 'unsupported_grant_type'],
  ])('refuses a token request with %o', async (changes, error) => {
    expect(await (await start()).redeem(changes)).toMatchObject({ status: 400, error });
  });

  it('revokes the tokens of a code that is used twice', async () => {
    const ue = await start();
    const code = await ue.code();
    const { access_token } = await ue.redeem({ code });
    expect(await ue.redeem({ code })).toMatchObject({ error_description: 'the code has been used before' });
    expect(await ue.check(access_token)).toEqual({
      valid: false,
      reason: 'the access token has been revoked',
    });
  });

  it('lets codes and tokens expire', async () => {
    const ue = await start();
    const { access_token } = await ue.redeem();
    const code = await ue.code();
    pass(600);
    expect(await ue.redeem({ code })).toMatchObject({ error_description: 'the code has expired' });
    expect((await ue.check(access_token)).valid).toBe(true);
    pass(6599);
    expect(await ue.check(access_token)).toEqual({ valid: false, reason: 'the access token has expired' });
  });

  it("accepts neither another bench's token nor an ID token", async () => {
    const [ue, other] = await Promise.all([start(), start()]);
    const [own, foreign] = await Promise.all([ue.redeem(), other.redeem()]);
    for (const token of [foreign.access_token, own.id_token]) {
      expect(await ue.check(token)).toEqual({
        valid: false,
        reason: 'the access token was not issued by this IdMS',
      });
    }
  });

  it('rotates refresh tokens, and never widens the scope', async () => {
    const ue = await start();
    const first = await ue.redeem();
    expect(await ue.refresh(first.refresh_token, { scope: 'other' })).toMatchObject({
      error: 'invalid_scope',
    });
    const second = await ue.refresh(first.refresh_token, { scope: 'openid other' });
    expect(await ue.check(second.access_token)).toMatchObject({ valid: true, scopes: ['openid'] });
    const third = await ue.refresh(second.refresh_token);
    expect(await ue.check(third.access_token)).toMatchObject({ valid: true, scopes });
    expect(await ue.refresh(first.refresh_token)).toMatchObject({ error: 'invalid_grant' });
  });
});
