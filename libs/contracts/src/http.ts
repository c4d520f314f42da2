import type { Header } from '@mcx/sip';
import type { HttpEvidence } from './evidence';

export interface HttpRequest {
  readonly method: string;
  /** The request target as sent: absolute towards the proxy. */
  readonly target: string;
  readonly headers: readonly Header[];
  readonly body: Buffer;
}

export interface HttpResponse {
  readonly status: number;
  readonly headers: readonly Header[];
  readonly body: Buffer;
}

export interface HttpOutcome {
  readonly response: HttpResponse;
  readonly evidence: HttpEvidence;
}
