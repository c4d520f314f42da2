// Loaded on demand through this file: a bundled CommonJS package has no named exports when imported dynamically.
// The package's own declarations leave out or misstate most of what is used here.
import type { EventEmitter } from 'node:events';
import Srf from 'drachtio-srf';

/** A message as the server reports it. Only `raw` is read, as the package's multipart splitter is lossy. */
export interface Reported {
  readonly raw: string;
  /** `application` if the server sent it. */
  readonly source: 'network' | 'application';
  readonly protocol: string;
  readonly source_address: string;
  readonly source_port: number;
  readonly stackDialogId?: string;
}

export interface Content {
  readonly headers: Record<string, string>;
  readonly body: string;
}

/** Without either, there was nothing to send. */
export type Confirmation<Sent> = (error: Error | string | null, sent?: Sent) => void;

export interface SrfRequest extends Reported {
  on(event: 'response', listener: (response: Reported) => void): void;
  on(event: 'cancel', listener: (cancel: Pick<Reported, 'raw'>) => void): void;
  on(event: 'update', listener: (request: SrfRequest, response: SrfResponse) => void): void;
  cancel(content: Partial<Content>, confirm: Confirmation<SrfRequest>): void;
}

export interface SrfResponse {
  /** Known once a response has been sent. */
  readonly stackDialogId?: string;
  send(status: number, reason: string, content: Content, confirm: Confirmation<Pick<Reported, 'raw'>>): void;
}

export interface RequestOptions extends Partial<Content> {
  readonly method: string;
  readonly stackDialogId?: string;
  /** The next hop of a request outside a dialog. */
  readonly proxy?: string;
}

export type RequestHandler = (request: SrfRequest, response: SrfResponse) => void;

export interface SrfClient extends EventEmitter {
  connect(options: { host: string; port: number; secret: string; reconnect: { maxAttempts: number } }): void;
  /** Throws unless there is a connection. */
  disconnect(): void;
  use(handler: RequestHandler): void;
  use(method: string, handler: RequestHandler): void;
  request(uri: string, options: RequestOptions, confirm: Confirmation<SrfRequest>): void;
}

export const newClient = (): SrfClient => new Srf() as unknown as SrfClient;
