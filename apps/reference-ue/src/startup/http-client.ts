import { Agent as PlainAgent, type IncomingMessage, request as sendRequest } from 'node:http';
import { Agent as TlsAgent } from 'node:https';
import { buffer } from 'node:stream/consumers';
import { deviceTlsOptions } from '@mcx/parameters';
import { canonicalHost } from '@mcx/wire';
import type { Device } from '../device';
import { fail } from '../runtime/failure';
import { literalAddress } from '../runtime/sockets';

export interface HttpRequest {
  readonly method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  readonly url: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body?: Buffer;
  /** The URL of the proxy, to which the request then goes in absolute form. */
  readonly proxy?: string;
}

export interface HttpResponse {
  readonly location?: string;
  readonly body: Buffer;
}

export const FORM_TYPE = 'application/x-www-form-urlencoded';

/** A space is `%20`, which every reading of a form understands. */
export const encodeForm = (fields: Record<string, string>): string =>
  Object.entries(fields)
    .map((pair) => pair.map(encodeURIComponent).join('='))
    .join('&');

export function parseUrl(text: string, base?: string): URL {
  return URL.canParse(text, base) ? new URL(text, base) : fail(`"${text}" is not a URL`);
}

export class HttpClient {
  private readonly plain: PlainAgent;
  private readonly tls: TlsAgent;

  constructor(private readonly device: Device) {
    const options = { keepAlive: true, localAddress: device.address };
    this.plain = new PlainAgent(options);
    // Without a server name the certificate is verified against the address, not the Host header.
    this.tls = new TlsAgent({ ...options, ...deviceTlsOptions(device.provisioning), servername: '' });
    device.lifetime.onClose(() => [this.plain, this.tls].forEach((agent) => agent.destroy()));
  }

  /** Fails unless the response has an expected status. */
  async send(original: HttpRequest, expectedStatus: number | number[] = 200): Promise<HttpResponse> {
    const { behaviour, gate, lifetime } = this.device;
    const request = behaviour.at('http', original);
    const { method, url, proxy } = request;
    const { pathname, search } = parseUrl(url);
    const target = proxy ? url : pathname + search;
    if (lifetime.closed || !gate({ kind: 'http', method, target })) fail(`${method} ${url} was not sent`);

    const broken = (error: Error) => fail(`${method} ${url}: ${error.message}`);
    const response = await this.exchange(request, target).catch(broken);
    const body = await buffer(response).catch(broken);
    if (![expectedStatus].flat().includes(response.statusCode ?? 0))
      fail(`${method} ${url} got ${response.statusCode}`);
    return { location: response.headers.location, body };
  }

  private exchange(
    { method, url, headers, body, proxy }: HttpRequest,
    path: string,
  ): Promise<IncomingMessage> {
    return new Promise((resolve, reject) => {
      const { protocol, hostname, port } = parseUrl(proxy ?? url);
      const agent = protocol === 'https:' ? this.tls : this.plain;
      const host = literalAddress(canonicalHost(hostname));
      const options = { agent, protocol, host, port, method, path };
      sendRequest({ ...options, headers: { Host: parseUrl(url).host, ...headers } }, resolve)
        .on('error', reject)
        .end(body);
    });
  }
}
