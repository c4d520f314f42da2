import { randomUUID } from 'node:crypto';
import type { BusHeaders } from './broker';

const FRAGMENT_HEADER = 'mcx-fragment';
/** Messages whose sender died half way are forgotten once this many others are incomplete. */
const MAX_INCOMPLETE = 32;

export interface Fragment {
  readonly data: Uint8Array;
  readonly headers: BusHeaders;
}

export const slices = (data: Uint8Array, size: number): Uint8Array[] =>
  Array.from({ length: Math.ceil(data.length / size) }, (_, at) => data.subarray(at * size, (at + 1) * size));

/** NATS limits a message to about 1 MB, and a UE may send a body as large. */
export function fragment(data: Uint8Array, headers: BusHeaders, limit: number): Fragment[] {
  if (data.length <= limit) return [{ data, headers }];
  const id = randomUUID();
  return slices(data, limit).map((slice) => ({
    data: slice,
    headers: { ...headers, [FRAGMENT_HEADER]: `${id} ${data.length}` },
  }));
}

/** NATS keeps the order of one sender's messages, so the fragments need no numbers. */
export class Reassembly {
  private readonly incomplete = new Map<string, Uint8Array>();

  /** The whole message, once this is its last fragment. */
  add({ data, headers }: Fragment): Uint8Array | undefined {
    const key = headers[FRAGMENT_HEADER];
    if (key === undefined) return data;
    const joined = Buffer.concat([this.incomplete.get(key) ?? Buffer.alloc(0), data]);
    this.incomplete.delete(key);
    if (joined.length === Number(key.split(' ')[1])) return joined;
    this.incomplete.set(key, joined);
    const [oldest = ''] = this.incomplete.keys();
    if (this.incomplete.size > MAX_INCOMPLETE) this.incomplete.delete(oldest);
    return undefined;
  }
}
