import { once } from 'node:events';
import { createServer, type IncomingMessage, type RequestListener, type ServerResponse } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import type { Catalogue } from '@mcx/report-view';
import { bearsToken, reasonOf, SetupError } from '@mcx/service-kit';
import type { ApiAccess } from '../api/api-access';
import type { ApiServer } from '../api/grpc-server';
import { type Lab, LabError } from '../lab/lab';
import { json, readJson, refusal, type Reply, statusCodes } from './http';
import { readPages } from './pages';
import type { LabSetup } from './rerun';
import { routesOf, routeTo } from './routes';
import { whyForeign } from './same-machine';

/** An empty line keeps proxies from closing a stream while an operator thinks, and shows the page that it is alive. */
const HEARTBEAT_MS = 10_000;

const COMMON_HEADERS = {
  'Cache-Control': 'no-store',
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

export interface ConsoleOptions extends LabSetup {
  readonly catalogue: Catalogue;
  /** The folder with the built pages. */
  readonly pages: string;
  /** Nobody asked for this very port, so another will do if it is in use. */
  readonly anyPort: boolean;
}

async function send(response: ServerResponse, reply: Reply, signal: AbortSignal): Promise<void> {
  const { status = 200, headers, body } = reply;
  response.writeHead(status, { ...COMMON_HEADERS, ...headers });
  if (typeof body === 'string' || Buffer.isBuffer(body)) return void response.end(body);
  response.flushHeaders();
  const heartbeat = setInterval(() => response.write('\n'), HEARTBEAT_MS);
  try {
    for await (const text of body) if (!response.write(text)) await once(response, 'drain', { signal });
  } finally {
    clearInterval(heartbeat);
    response.end();
  }
}

/** The console's pages, which hold nothing of the lab's, and their calls, which follow the API's rules of access. */
export async function serveConsole(lab: Lab, access: ApiAccess, options: ConsoleOptions): Promise<ApiServer> {
  const { bind, token, tls, consolePort } = access;
  const { logger } = options.environment;
  const pages = await readPages(options.pages);
  const routes = routesOf(lab, options, options.catalogue);

  async function replyTo(request: IncomingMessage, signal: AbortSignal): Promise<Reply> {
    const { method = '', url = '', headers } = request;
    const foreign = token === undefined ? whyForeign(headers) : undefined;
    if (foreign) return refusal(403, foreign);
    const [path = '', search] = url.split(/\?(.*)/s);
    const page = method === 'GET' || method === 'HEAD' ? pages.get(path) : undefined;
    if (page) return page;
    const admitted = token === undefined || bearsToken(headers.authorization, token);
    if (path === '/api/access') return json({ admitted });
    if (!admitted) throw new LabError('unauthenticated', "the lab's token is missing or wrong");
    const { runId, handle } = routeTo(routes, method, path);
    const body = method === 'POST' ? await readJson(request) : undefined;
    return handle({ runId, query: Object.fromEntries(new URLSearchParams(search)), body, signal });
  }

  const listener: RequestListener = (request, response) => {
    const leaving = new AbortController();
    response.once('close', () => leaving.abort());
    replyTo(request, leaving.signal)
      // What is not the caller's mistake is the store or the bus, and worth another try.
      .catch((error: unknown) =>
        refusal(statusCodes[error instanceof LabError ? error.code : 'unavailable'], reasonOf(error)),
      )
      .then((reply) => send(response, reply, leaving.signal))
      .catch((error: unknown) => logger.debug(`a stream to the console broke off: ${reasonOf(error)}`));
  };
  const server = tls ? createTlsServer(tls, listener) : createServer(listener);
  const listen = (port: number): Promise<unknown> => once(server.listen(port, bind), 'listening');
  await listen(consolePort).catch((error: NodeJS.ErrnoException) => {
    if (!options.anyPort || error.code !== 'EADDRINUSE')
      throw new SetupError(`the console cannot listen where api.consolePort says: ${error.message}`);
    logger.warn(`the console takes another port, as ${consolePort} is in use; api.consolePort fixes one`);
    return listen(0);
  });
  return {
    port: (server.address() as AddressInfo).port,
    close: () => Promise.resolve(server.close().closeAllConnections()),
  };
}
