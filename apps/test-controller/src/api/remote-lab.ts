import { isIP } from 'node:net';
import { checkServerIdentity } from 'node:tls';
import { reasonOf } from '@mcx/service-kit';
import type { Answer } from '@mcx/user-control';
import {
  Client,
  credentials,
  Metadata,
  type MethodDefinition,
  type ServiceDefinition,
  type ServiceError,
  status,
} from '@grpc/grpc-js';
import {
  type BenchStatus,
  type Lab,
  LabError,
  type LiveMessage,
  type Run,
  type RunEvent,
  type RunOrder,
} from '../lab/lab';
import { eventFromWire, KEEPALIVE, labService, orderToWire, statusCodes, type WireEvent } from './wire';

const CALL_LIMIT_MS = 30_000;
/** A case that keeps going can have very many findings. */
const MAX_MESSAGE_OCTETS = 64 * 2 ** 20;

export interface RemoteLabOptions {
  readonly token?: string;
  /** Without `ca`, the system's authorities are trusted. */
  readonly tls?: { readonly ca?: Buffer };
  readonly traceparent?: string;
}

function labErrorOf(error: unknown): LabError {
  const { code, details = reasonOf(error) } = error as Partial<ServiceError>;
  const known = Object.entries(statusCodes).find(([, value]) => value === code)?.[0];
  const fallback = code === status.UNIMPLEMENTED ? 'invalid' : 'unavailable';
  return new LabError(
    (known as LabError['code'] | undefined) ?? fallback,
    details.replace(/\.? Resolution note:.*/s, ''),
  );
}

/** A lab by way of its gRPC API. A lost connection is a LabError of the code `unavailable`; the next call reconnects. */
export class RemoteLab implements Lab {
  private readonly client: Client;
  private readonly metadata = new Metadata();

  private constructor(
    private readonly service: ServiceDefinition,
    address: string,
    { token, tls, traceparent }: RemoteLabOptions,
  ) {
    const host = address.replace(/:\d+$/, '').replace(/^\[|\]$/g, '');
    const secure =
      tls &&
      credentials.createSsl(tls.ca, null, null, {
        checkServerIdentity: (_, peer) => checkServerIdentity(host, peer),
      });
    this.client = new Client(`dns:${address}`, secure ?? credentials.createInsecure(), {
      // An address is no server name (RFC 6066 3), but gRPC would send it as one.
      ...(tls && isIP(host) !== 0 && { 'grpc.ssl_target_name_override': 'mcx-testbed.invalid' }),
      ...KEEPALIVE,
      'grpc.max_receive_message_length': MAX_MESSAGE_OCTETS,
      'grpc.initial_reconnect_backoff_ms': 250,
      'grpc.max_reconnect_backoff_ms': 1000,
      'grpc.service_config_disable_resolution': 1,
      'grpc.enable_http_proxy': 0,
    });
    if (token) this.metadata.set('authorization', `Bearer ${token}`);
    if (traceparent) this.metadata.set('traceparent', traceparent);
  }

  static async at(address: string, options: RemoteLabOptions = {}): Promise<RemoteLab> {
    return new RemoteLab(await labService(), address, options);
  }

  async benches(): Promise<BenchStatus[]> {
    return (await this.call<{ benches: BenchStatus[] }>('ListBenches', {})).benches;
  }

  async caCertificate(): Promise<string> {
    return (await this.call<{ caCertificate: string }>('ListBenches', {})).caCertificate;
  }

  start(order: RunOrder): Promise<Run> {
    return this.call('StartRun', orderToWire(order));
  }

  run(runId: string): Promise<Run> {
    return this.call('GetRun', { runId });
  }

  async runs(filter: Parameters<Lab['runs']>[0] = {}): Promise<Run[]> {
    return (await this.call<{ runs: Run[] }>('ListRuns', filter)).runs;
  }

  async *watch(runId: string, afterSequence: number, signal: AbortSignal): AsyncGenerator<RunEvent> {
    for await (const message of this.stream<WireEvent>('WatchRun', { runId, afterSequence }, signal)) {
      const event = eventFromWire(message);
      if (event) yield event;
    }
  }

  async answer(runId: string, promptId: string, answer: Answer): Promise<void> {
    await this.call('AnswerPrompt', { runId, promptId, answer });
  }

  async abort(runId: string): Promise<void> {
    await this.call('AbortRun', { runId });
  }

  async files(runId: string): Promise<string[]> {
    return (await this.call<{ names: string[] }>('ListResults', { runId })).names;
  }

  async file(runId: string, name: string): Promise<Buffer> {
    const chunks: Buffer[] = [];
    for await (const { data } of this.stream<{ data: Buffer }>('FetchResult', { runId, name }))
      chunks.push(data);
    return Buffer.concat(chunks);
  }

  watchLive(bench: string | undefined, signal: AbortSignal): AsyncGenerator<LiveMessage> {
    return this.stream('WatchLive', { bench }, signal);
  }

  close(): void {
    this.client.close();
  }

  private method<Response>(name: string): MethodDefinition<object, Response> {
    return this.service[name] as MethodDefinition<object, Response>;
  }

  private call<Response>(name: string, request: object): Promise<Response> {
    const { path, requestSerialize, responseDeserialize } = this.method<Response>(name);
    const options = { deadline: Date.now() + CALL_LIMIT_MS };
    return new Promise((resolve, reject) =>
      this.client.makeUnaryRequest(
        path,
        requestSerialize,
        responseDeserialize,
        request,
        this.metadata,
        options,
        (error, response) => (error ? reject(labErrorOf(error)) : resolve(response as Response)),
      ),
    );
  }

  private async *stream<Item>(name: string, request: object, signal?: AbortSignal): AsyncGenerator<Item> {
    if (signal?.aborted) return;
    const { path, requestSerialize, responseDeserialize } = this.method<Item>(name);
    const call = this.client.makeServerStreamRequest(
      path,
      requestSerialize,
      responseDeserialize,
      request,
      this.metadata,
    );
    const cancel = (): void => call.cancel();
    // Cancelling is reported as an error, also when nobody reads any more.
    call.on('error', () => undefined);
    signal?.addEventListener('abort', cancel);
    try {
      yield* call as AsyncIterable<Item>;
    } catch (error) {
      if (!signal?.aborted) throw labErrorOf(error);
    } finally {
      signal?.removeEventListener('abort', cancel);
      cancel();
    }
  }
}
