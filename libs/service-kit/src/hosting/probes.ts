import { once } from 'node:events';
import { createServer, type IncomingMessage, type RequestListener } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { reasonOf } from '../errors';
import { bindError } from '../sockets/packet-log';
import { bearsToken, isLoopback, tlsIdentityOf } from './access';
import type { Metrics } from './metrics';
import { type ServiceSettings, SetupError } from './settings';

export interface Probes {
  readonly port: number;
  close(): void;
}

interface Reply {
  readonly status: number;
  readonly text: string;
  readonly type?: string;
}

/** Serves /healthz, /readyz and /metrics. The first two tell one word, and so need no token. */
export async function startProbes(
  settings: ServiceSettings,
  metrics: Metrics,
  whyNotReady: () => string | undefined,
): Promise<Probes> {
  const { MCX_PROBE_ADDRESS: address, MCX_PROBE_PORT: port = 0, MCX_METRICS_TOKEN: token } = settings;

  async function replyTo({ url = '', headers }: IncomingMessage): Promise<Reply> {
    const [path] = url.split('?');
    if (path === '/healthz') return { status: 200, text: 'alive\n' };
    if (path === '/readyz')
      return { status: whyNotReady() ? 503 : 200, text: `${whyNotReady() ?? 'ready'}\n` };
    if (path !== '/metrics') return { status: 404, text: 'try /healthz, /readyz or /metrics\n' };
    const allowed = token === undefined ? isLoopback(address) : bearsToken(headers.authorization, token);
    if (!allowed) return { status: 401, text: 'metrics need MCX_METRICS_TOKEN as a bearer token\n' };
    return { status: 200, ...(await metrics.expose()) };
  }

  const handle: RequestListener = (request, response) =>
    void replyTo(request)
      .catch((error: unknown): Reply => ({ status: 500, text: reasonOf(error) }))
      .then(({ status, text, type = 'text/plain' }) =>
        response.writeHead(status, { 'Content-Type': type }).end(text),
      );
  const tls = tlsIdentityOf(settings, 'PROBE');
  const server = tls ? createTlsServer(tls, handle) : createServer(handle);
  await once(server.listen(port, address), 'listening').catch((error: unknown) => {
    throw new SetupError(`MCX_PROBE_PORT: ${bindError(error, 'TCP', address, port).message}`);
  });
  return { port: (server.address() as AddressInfo).port, close: () => server.close().closeAllConnections() };
}
