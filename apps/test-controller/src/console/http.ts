import type { IncomingMessage } from 'node:http';
import { printable } from '@mcx/report';
import { LabError } from '../lab/lab';

const MAX_BODY_OCTETS = 512 * 1024;
const MAX_TEXT = 2000;

export interface Reply {
  readonly status?: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string | Buffer | AsyncIterable<string>;
}

export const statusCodes: Record<LabError['code'], number> = {
  invalid: 400,
  unauthenticated: 401,
  notFound: 404,
  conflict: 409,
  unavailable: 503,
};

export const JSON_TYPE = { 'Content-Type': 'application/json' };

/** For a value whose texts may be a UE's or a client's: each becomes one printable line. */
export const printableJson = (value: unknown): string =>
  JSON.stringify(value, (_, inner: unknown) =>
    typeof inner === 'string' ? printable(inner, MAX_TEXT) : inner,
  );

export const json = (value: unknown): Reply => ({ headers: JSON_TYPE, body: printableJson(value) });

export const refusal = (status: number, message: string): Reply => ({
  ...json({ error: message.replaceAll('\n', '; ') }),
  status,
});

export async function readJson(request: IncomingMessage): Promise<unknown> {
  if (!/^application\/json\b/i.test(request.headers['content-type'] ?? ''))
    throw new LabError('invalid', 'the body must be application/json');
  const chunks: Buffer[] = [];
  let octets = 0;
  // Read to its end, so that the client gets the refusal and not a broken connection.
  for await (const chunk of request as AsyncIterable<Buffer>)
    if ((octets += chunk.length) <= MAX_BODY_OCTETS) chunks.push(chunk);
  if (octets > MAX_BODY_OCTETS) throw new LabError('invalid', 'the body is larger than 512 KiB');
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw new LabError('invalid', 'the body is not JSON');
  }
}
