import { randomUUID } from 'node:crypto';
import { type Bucket, decode, encode, type NatsBroker, slices } from '@mcx/service-kit';
import type { Shelf } from './shelf';

/** A value too large for one message lies in parts, which are written before the head that names them. */
type Head = { readonly data: Buffer } | { readonly edition: string; readonly parts: number };

const HEAD_ROOM = 64;
const READ_ATTEMPTS = 5;

const token = (segment: string): string =>
  encodeURIComponent(segment).replaceAll('.', '%2E').replaceAll('*', '%2A');
const keyOf = (path: string): string => path.split('/').map(token).join('.');
const pathOf = (key: string): string => key.split('.').map(decodeURIComponent).join('/');

/** The store of a distributed lab. */
export class JetStreamShelf implements Shelf {
  private readonly bucket: Bucket;

  constructor(private readonly nats: NatsBroker) {
    this.bucket = nats.jetStream.bucket('runs');
  }

  async get(path: string): Promise<Buffer | undefined> {
    const key = keyOf(path);
    // Parts go missing when the value is replaced meanwhile.
    for (let attempt = 0; attempt < READ_ATTEMPTS; attempt++) {
      const head = await this.head(key);
      if (!head || 'data' in head) return head?.data;
      const parts: (Buffer | undefined)[] = [];
      while (parts.length < head.parts)
        parts.push((await this.bucket.get(`part.${key}.${head.edition}.${parts.length}`))?.data);
      if (parts.every((part) => part !== undefined)) return Buffer.concat(parts);
    }
    throw new Error(`parts of ${path} are missing`);
  }

  async put(path: string, data: Uint8Array): Promise<void> {
    const key = keyOf(path);
    const parts = slices(data, this.nats.maxPayload - HEAD_ROOM);
    if (parts.length <= 1) return this.bucket.put(`head.${key}`, encode({ data }));
    const earlier = await this.head(key);
    const edition = randomUUID();
    for (const [index, part] of parts.entries())
      await this.bucket.put(`part.${key}.${edition}.${index}`, part);
    await this.bucket.put(`head.${key}`, encode({ edition, parts: parts.length }));
    if (earlier && 'edition' in earlier) await this.bucket.remove(`part.${key}.${earlier.edition}.>`);
  }

  async list(folder: string): Promise<string[]> {
    const prefix = `head.${keyOf(folder)}.`;
    return (await this.bucket.keys(`${prefix}>`)).map((key) => pathOf(key.slice(prefix.length)));
  }

  async remove(path: string): Promise<void> {
    const key = keyOf(path);
    for (const filter of [`head.${key}`, `head.${key}.>`, `part.${key}.>`]) await this.bucket.remove(filter);
  }

  private async head(key: string): Promise<Head | undefined> {
    const entry = await this.bucket.get(`head.${key}`);
    return entry && decode<Head>(entry.data);
  }
}
