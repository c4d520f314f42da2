import { once } from 'node:events';
import { promisify } from 'node:util';
import {
  bearsToken,
  type Environment,
  reasonOf,
  SetupError,
  slices,
  traceContextOf,
  traceHeaders,
} from '@mcx/service-kit';
import type { Answer } from '@mcx/user-control';
import { hostPort } from '@mcx/wire';
import {
  type handleServerStreamingCall,
  type handleUnaryCall,
  type Metadata,
  Server,
  ServerCredentials,
  type StatusObject,
} from '@grpc/grpc-js';
import { SpanKind, trace } from '@opentelemetry/api';
import { type Lab, LabError } from '../lab/lab';
import type { ApiAccess } from './api-access';
import { eventToWire, KEEPALIVE, labService, orderFromWire, statusCodes, type WireOrder } from './wire';

const CHUNK_OCTETS = 256 * 1024;
/** A status travels in a header. */
const MAX_DETAILS = 2000;
/** For the clients of runs that have just ended to fetch their results. */
const LINGER_MS = 2000;

export interface ApiServer {
  readonly port: number;
  close(): Promise<void>;
}

interface OfRun {
  readonly runId: string;
}

/** What is not the caller's mistake is the store or the bus, and worth another try. */
const statusOf = (error: unknown): Partial<StatusObject> => ({
  code: statusCodes[error instanceof LabError ? error.code : 'unavailable'],
  details: reasonOf(error).slice(0, MAX_DETAILS),
});

const valueOf = (metadata: Metadata, key: string): string | undefined => metadata.get(key)[0]?.toString();

export async function serveApi(lab: Lab, access: ApiAccess, { telemetry }: Environment): Promise<ApiServer> {
  const { bind, token, tls } = access;
  const tracer = telemetry.tracer('test-controller');
  let lastWatch = -Infinity;

  function admit(metadata: Metadata): void {
    if (token !== undefined && !bearsToken(valueOf(metadata, 'authorization'), token))
      throw new LabError('unauthenticated', "the lab's token is missing or wrong");
  }

  const unary =
    <Request>(
      answer: (request: Request, traceparent?: string) => Promise<unknown>,
    ): handleUnaryCall<Request, unknown> =>
    (call, reply) => {
      const serve = async (): Promise<unknown> => {
        admit(call.metadata);
        const traceparent = valueOf(call.metadata, 'traceparent');
        if (traceparent === undefined) return answer(call.request);
        const caller = traceContextOf({ traceparent });
        const span = tracer.startSpan(call.getPath().slice(1), { kind: SpanKind.SERVER }, caller);
        return answer(call.request, traceHeaders(trace.setSpan(caller, span)).traceparent).finally(() =>
          span.end(),
        );
      };
      serve().then(
        (response) => reply(null, response ?? {}),
        (error: unknown) => reply(statusOf(error)),
      );
    };

  const streaming =
    <Request>(
      items: (request: Request, signal: AbortSignal) => AsyncIterable<object>,
    ): handleServerStreamingCall<Request, object> =>
    (call) => {
      const cancelling = new AbortController();
      const { signal } = cancelling;
      call.on('cancelled', () => cancelling.abort());
      const serve = async (): Promise<void> => {
        admit(call.metadata);
        for await (const item of items(call.request, signal))
          if (!call.write(item)) await once(call, 'drain', { signal });
        call.end();
      };
      serve().catch((error: unknown) => signal.aborted || call.emit('error', statusOf(error)));
    };

  const server = new Server(KEEPALIVE);
  server.addService(await labService(), {
    ListBenches: unary(async () => ({
      benches: await lab.benches(),
      caCertificate: await lab.caCertificate(),
    })),
    StartRun: unary((order: WireOrder, traceparent) => lab.start(orderFromWire(order), traceparent)),
    GetRun: unary(({ runId }: OfRun) => lab.run(runId)),
    ListRuns: unary(async (filter: object) => ({ runs: await lab.runs(filter) })),
    WatchRun: streaming(async function* (request: OfRun & { afterSequence: number }, signal) {
      for await (const event of lab.watch(request.runId, request.afterSequence, signal)) {
        lastWatch = performance.now();
        yield eventToWire(event);
      }
    }),
    AnswerPrompt: unary(({ runId, promptId, answer }: OfRun & { promptId: string; answer: Answer }) =>
      lab.answer(runId, promptId, answer),
    ),
    AbortRun: unary(({ runId }: OfRun) => lab.abort(runId)),
    ListResults: unary(async ({ runId }: OfRun) => ({ names: await lab.files(runId) })),
    FetchResult: streaming(async function* ({ runId, name }: OfRun & { name: string }) {
      for (const data of slices(await lab.file(runId, name), CHUNK_OCTETS)) yield { data };
    }),
    WatchLive: streaming(({ bench }: { bench?: string }, signal) => lab.watchLive(bench, signal)),
  });

  const address = hostPort({ address: bind, port: access.port });
  const credentials = tls
    ? ServerCredentials.createSsl(null, [{ cert_chain: tls.cert, private_key: tls.key }])
    : ServerCredentials.createInsecure();
  const port = await promisify(server.bindAsync.bind(server))(address, credentials).catch(
    (error: unknown) => {
      const cause = /listen \w+: ([a-z ]+) /.exec(reasonOf(error))?.[1] ?? reasonOf(error);
      throw new SetupError(`the API cannot listen on ${address}: ${cause}`);
    },
  );
  return {
    port,
    async close() {
      await new Promise((resolve) =>
        setTimeout(resolve, Math.max(0, lastWatch + LINGER_MS - performance.now())),
      );
      server.forceShutdown();
    },
  };
}
