import { cms, type Command, gms, type HttpOutcome, type HttpRequest, kms } from '@mcx/contracts';
import type { Identities } from '@mcx/parameters';
import { type BenchLink, type HttpAnswer, parseTarget, refusal } from '@mcx/service-kit';
import { header } from '@mcx/sip';

type HttpCommand = Command<HttpRequest, HttpOutcome>;

const routesOf = (ids: Identities): Map<string | undefined, HttpCommand> =>
  new Map([
    [ids.kms.toLowerCase(), kms.http],
    [parseTarget(ids.cmsXcapRoot).host, cms.http],
    [parseTarget(ids.gmsXcapRoot).host, gms.http],
  ]);

/** The reverse proxy of TS 24.482 A.2.2. A host only selects a function on the bus: none is ever contacted. */
export async function routeProxied(link: BenchLink, request: HttpRequest): Promise<HttpAnswer> {
  const { host } = parseTarget(request.target);
  if (host === undefined) return refuse(400, 'a request to the proxy needs an absolute http or https URI');
  if (header(request, 'X-3GPP-Asserted-Identity') !== undefined) {
    return refuse(403, 'a UE must not send X-3GPP-Asserted-Identity');
  }
  const routes = routesOf(link.ids);
  const command = routes.get(host);
  if (!command) return refuse(502, `the proxy serves only ${[...routes.keys()].join(', ')}`);
  return forward(link, command, request);
}

export const routeInitialConfiguration = (link: BenchLink, request: HttpRequest): Promise<HttpAnswer> =>
  forward(link, cms.initialConfiguration, request);

async function forward(link: BenchLink, command: HttpCommand, request: HttpRequest): Promise<HttpAnswer> {
  return { ...(await link.request(command, request)), peer: command.target };
}

const refuse = (status: number, reason: string): HttpAnswer => ({
  response: refusal(status, reason),
  evidence: {},
});
