// Between the Lab's types and the messages of lab.proto, where the two differ.
import { labProto } from '@mcx/contracts';
import type { CaseResult } from '@mcx/report';
import { loadGrpcService } from '@mcx/service-kit';
import { type ServiceDefinition, status } from '@grpc/grpc-js';
import { LabError, type RunEvent, type RunOrder } from '../lab/lab';

export const labService = (): Promise<ServiceDefinition> => loadGrpcService('mcx.lab.v1.Lab', labProto);

/** Each end finds a dead connection within the sum of the first two. */
export const KEEPALIVE = {
  'grpc.keepalive_time_ms': 10_000,
  'grpc.keepalive_timeout_ms': 10_000,
  'grpc.keepalive_permit_without_calls': 1,
};

export const statusCodes: Record<LabError['code'], status> = {
  invalid: status.INVALID_ARGUMENT,
  notFound: status.NOT_FOUND,
  conflict: status.FAILED_PRECONDITION,
  unavailable: status.UNAVAILABLE,
  unauthenticated: status.UNAUTHENTICATED,
};

export type WireOrder = Omit<RunOrder, 'config'> & { readonly configJson?: string };

export const orderToWire = ({ config, ...order }: RunOrder): WireOrder => ({
  ...order,
  configJson: config === undefined ? undefined : JSON.stringify(config),
});

export function orderFromWire({ configJson, ...order }: WireOrder): RunOrder {
  try {
    return { ...order, config: configJson ? JSON.parse(configJson) : undefined };
  } catch {
    throw new LabError('invalid', 'config_json is not JSON');
  }
}

export type WireEvent = Pick<RunEvent, 'sequence' | 'time'> & {
  readonly kind?: string;
  [kind: string]: unknown;
};

export function eventToWire(event: RunEvent): WireEvent {
  const { sequence, time, kind, ...fields } = event;
  const body = event.kind === 'caseEnded' ? { resultJson: JSON.stringify(event.result) } : fields;
  return { sequence, time, [kind]: body };
}

/** Undefined for a kind that a later release has added. */
export function eventFromWire({ sequence, time, kind, ...bodies }: WireEvent): RunEvent | undefined {
  if (!kind) return undefined;
  const body = bodies[kind] as { resultJson: string };
  if (kind === 'caseEnded')
    return { sequence, time, kind, result: JSON.parse(body.resultJson) as CaseResult };
  return { sequence, time, kind, ...(body as object) } as RunEvent;
}
