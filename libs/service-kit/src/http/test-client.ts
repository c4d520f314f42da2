import { once } from 'node:events';
import { type IncomingMessage, request as httpRequest } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { text } from 'node:stream/consumers';
import type { Endpoint } from '@mcx/wire';

export interface TestRequest {
  readonly method?: string;
  readonly headers?: Record<string, string>;
  readonly body?: Buffer | string;
  /** The CA to trust. Plain HTTP without it. */
  readonly ca?: string;
}

export interface TestResponse extends Pick<IncomingMessage, 'headers'> {
  readonly status?: number;
  readonly body: string;
}

/** One request from Node's own client, for testing the functions. The target is sent as it is, never resolved. */
export async function sendHttp(
  { address, port }: Endpoint,
  target: string,
  { body, ca, headers, method = body === undefined ? 'GET' : 'POST' }: TestRequest = {},
): Promise<TestResponse> {
  // With no server name the certificate is checked against the address, whatever the Host header says.
  const options = { host: address, port, path: target, method, headers, ca, servername: '', agent: false };
  const sent = (ca ? httpsRequest : httpRequest)(options).end(body);
  const [response] = (await once(sent, 'response')) as [IncomingMessage];
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}
