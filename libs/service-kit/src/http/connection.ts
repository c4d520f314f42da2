import { createServer, type IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import type { SecureContext } from 'node:tls';
import type { FunctionName, HttpOutcome, HttpRequest, HttpResponse, Transit } from '@mcx/contracts';
import { addHeaders, type Header } from '@mcx/sip';
import type { Defect } from '@mcx/wire';
import type { BenchLink } from '../bench-link';
import type { TcpConnection } from '../sockets/tcp-port';
import { refusal } from './responses';
import { acceptTls, streamOver } from './streams';

export const MAX_BODY_OCTETS = 1024 * 1024;
const MAX_HEAD_OCTETS = 16 * 1024;
const MAX_HEADERS = 256;
const HEAD_TOO_LARGE = '431 Request Header Fields Too Large';

/** `peer` is the function that answered, if that is not the listener's own. */
export type HttpAnswer = HttpOutcome & { readonly peer?: FunctionName };
export type HttpHandler = (request: HttpRequest) => HttpAnswer | Promise<HttpAnswer>;

interface ParserError extends Error {
  readonly code?: string;
  readonly reason?: string;
  /** Within the last chunk. */
  readonly bytesParsed?: number;
}

/** One connection of the UE: reads its requests, publishes each with its answer, and reports bad bytes. */
export class HttpConnection {
  private readonly clear: Duplex;
  private current?: IncomingMessage;
  /** Octets of the current request before the last chunk, and in it. Pipelined requests count as one. */
  private earlierOctets = 0;
  private chunkOctets = 0;
  private failed = false;

  /** @param transit the last packet that has arrived */
  private constructor(
    private readonly link: BenchLink,
    private readonly connection: TcpConnection,
    private readonly handle: HttpHandler,
    private transit: Transit,
    wire: Duplex,
    tls: SecureContext | undefined,
  ) {
    this.clear = tls ? this.decrypted(wire, tls) : wire;
    const receive = this.receive.bind(this);
    // Node would answer or drop some requests by itself, unseen; these settings bring them all here.
    createServer({ requireHostHeader: false, keepAliveTimeout: 0, maxHeaderSize: MAX_HEAD_OCTETS }, receive)
      .on('checkExpectation', receive)
      .on('connect', (incoming) => this.receiveConnect(incoming))
      .on('clientError', (error) => this.parserFailed(error))
      .emit('connection', this.clear);
    this.clear.prependListener('data', (chunk: Buffer) => this.count(chunk));
  }

  static serve(link: BenchLink, connection: TcpConnection, handle: HttpHandler, tls?: SecureContext): void {
    const wire = streamOver(connection);
    let http: HttpConnection | undefined;
    connection.onData((chunk, transit) => {
      http ??= new HttpConnection(link, connection, handle, transit, wire, tls);
      http.transit = transit;
      if (!http.failed) wire.push(chunk);
    });
  }

  private decrypted(wire: Duplex, context: SecureContext): Duplex {
    return acceptTls(wire, context, {
      secret: (line) => this.link.publish({ kind: 'tlsSecret', line }),
      failed: (reason) => this.report('tls', { reason, offset: 0, clause: 'TS 24.482 annex A' }),
    });
  }

  private count(chunk: Buffer): void {
    this.earlierOctets = this.current?.complete ? 0 : this.earlierOctets + this.chunkOctets;
    this.chunkOctets = chunk.length;
    if (this.current?.complete) this.current = undefined;
  }

  private receive(incoming: IncomingMessage, outgoing: ServerResponse): void {
    this.current = incoming;
    if (this.failed || !this.connection.admit()) return;
    if (incoming.rawHeaders.length > 2 * MAX_HEADERS)
      return this.reject(HEAD_TOO_LARGE, `more than ${MAX_HEADERS} headers`, this.earlierOctets);
    const chunks: Buffer[] = [];
    let size = 0;
    incoming.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size <= MAX_BODY_OCTETS) return void chunks.push(chunk);
      const reason = `the body is longer than ${MAX_BODY_OCTETS} octets`;
      this.reject('413 Content Too Large', reason, this.earlierOctets);
    });
    incoming.on('end', () => {
      if (size <= MAX_BODY_OCTETS) this.answer(requestOf(incoming, Buffer.concat(chunks)), outgoing);
    });
  }

  /** Node's parser lets go of the stream at a CONNECT, so its answer is the last. */
  private receiveConnect(incoming: IncomingMessage): void {
    const outgoing = new ServerResponse(incoming).on('finish', () => this.clear.end());
    this.clear.on('error', () => undefined).resume();
    // Behind a pipelined request that is still unanswered, the stream is not free to be assigned.
    try {
      outgoing.assignSocket(this.clear as Socket);
    } catch {
      this.clear.end();
    }
    this.answer(requestOf(incoming, Buffer.alloc(0)), outgoing);
  }

  private answer(request: HttpRequest, outgoing: ServerResponse): void {
    const { link, transit } = this;
    link.spawn(`HTTP ${request.method}`, { 'url.path': request.target.replace(/\?.*/, '') }, async () => {
      try {
        const { peer = link.name, evidence, response: bare } = await this.handle(request);
        const response = withLength(bare);
        link.publish({ kind: 'http', transit, peer, request, response, evidence });
        send(response, outgoing);
      } catch (error) {
        send(withLength(refusal(500, 'the test bed broke down')), outgoing);
        throw error;
      }
    });
  }

  private parserFailed({ code, reason, message, bytesParsed = 0 }: ParserError): void {
    if (!code?.startsWith('HPE_')) return void this.clear.destroy();
    const offset = this.earlierOctets + bytesParsed;
    if (code === 'HPE_HEADER_OVERFLOW')
      return this.reject(HEAD_TOO_LARGE, `the headers are longer than ${MAX_HEAD_OCTETS} octets`, offset);
    if (code !== 'HPE_INVALID_EOF_STATE') return this.reject('400 Bad Request', reason ?? message, offset);
    this.reject('400 Bad Request', 'the connection ends inside a request', offset + this.chunkOctets);
  }

  private reject(status: string, reason: string, offset: number): void {
    if (this.failed) return;
    this.report('http', { reason, offset, clause: 'RFC 7230 3' });
    if (this.clear.writable) this.clear.end(`HTTP/1.1 ${status}\r\nConnection: close\r\n\r\n`);
  }

  /** Only the first fault of a connection: what follows it cannot be read. */
  private report(protocol: 'tls' | 'http', defect: Defect): void {
    if (!this.failed) this.link.publish({ kind: 'malformed', transit: this.transit, protocol, defect });
    this.failed = true;
  }
}

function requestOf({ method = '', url = '', rawHeaders }: IncomingMessage, body: Buffer): HttpRequest {
  const headers = rawHeaders.flatMap((name, index): Header[] =>
    index % 2 === 0 ? [{ name, value: rawHeaders[index + 1] ?? '' }] : [],
  );
  return { method, target: url, headers, body };
}

const withLength = (response: HttpResponse): HttpResponse =>
  addHeaders(response, [['Content-Length', response.body.length]]);

/** With exactly the headers that the event shows (TS 37.579-1 table 5.5.4.6-1). */
function send({ status, headers, body }: HttpResponse, outgoing: ServerResponse): void {
  outgoing.removeHeader('Date');
  outgoing.removeHeader('Connection');
  for (const { name, value } of headers) outgoing.appendHeader(name, value);
  outgoing.writeHead(status).end(body);
}
