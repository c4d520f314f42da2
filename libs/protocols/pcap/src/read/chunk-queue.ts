/** Input that arrives in pieces. They are joined only once enough is there, which keeps the cost linear. */
export class ChunkQueue {
  private head: Buffer = Buffer.alloc(0);
  private waiting: Buffer[] = [];
  length = 0;

  append(chunk: Buffer): void {
    this.waiting.push(chunk);
    this.length += chunk.length;
  }

  peek(length: number): Buffer | undefined {
    if (length > this.length) return undefined;
    if (length > this.head.length) {
      this.head = Buffer.concat([this.head, ...this.waiting]);
      this.waiting = [];
    }
    return this.head.subarray(0, length);
  }

  /** Drops octets that `peek` has returned. */
  drop(length: number): void {
    this.head = this.head.subarray(length);
    this.length -= length;
  }
}
