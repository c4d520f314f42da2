import { type HttpOutcome, type HttpRequest, type HttpResponse, idms } from '@mcx/contracts';
import { scopesOf } from '@mcx/parameters';
import { header } from '@mcx/sip';
import type { BenchLink } from '../bench-link';
import { refusal } from './responses';

/** Serves a request only if its access token is valid and has this function's scope (TS 33.180 B.10). */
export async function withBearer(
  link: BenchLink,
  request: HttpRequest,
  server: 'kms' | 'cms' | 'gms',
  serve: (userId: string) => HttpOutcome | Promise<HttpOutcome>,
): Promise<HttpOutcome> {
  const sent = /^Bearer +(\S+)$/i.exec(header(request, 'Authorization') ?? '')?.[1];
  if (!sent) return { response: challenge(401, 'the request has no bearer token', 'Bearer'), evidence: {} };

  const token = await link.request(idms.checkToken, { token: sent });
  if (!token.valid) {
    return { response: challenge(401, token.reason, 'Bearer error="invalid_token"'), evidence: { token } };
  }
  const scope = scopesOf(link.settings.service)[server];
  if (!token.scopes.includes(scope)) {
    const value = `Bearer error="insufficient_scope", scope="${scope}"`;
    return { response: challenge(403, `the token lacks the scope ${scope}`, value), evidence: { token } };
  }
  const { response, evidence } = await serve(token.userId);
  return { response, evidence: { ...evidence, token } };
}

const challenge = (status: number, reason: string, value: string): HttpResponse =>
  refusal(status, reason, [['WWW-Authenticate', value]]);
