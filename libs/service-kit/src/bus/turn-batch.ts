/** Far below any server's limit on a message. */
const MAX_OCTETS = 32 * 1024;

/** Joins what is added for a subject within one turn of the event loop, so that a burst costs one write. */
export class TurnBatch {
  private readonly waiting = new Map<string, Uint8Array[]>();
  private octets = 0;
  private due?: NodeJS.Immediate;

  constructor(private readonly send: (subject: string, data: Uint8Array) => void) {}

  add(subject: string, data: Uint8Array): void {
    const earlier = this.waiting.get(subject);
    if (earlier) earlier.push(data);
    else this.waiting.set(subject, [data]);
    this.octets += data.length;
    if (this.octets >= MAX_OCTETS) this.flush();
    else this.due ??= setImmediate(() => this.flush());
  }

  flush(): void {
    if (this.waiting.size === 0) return;
    const batches = [...this.waiting];
    this.waiting.clear();
    this.octets = 0;
    clearImmediate(this.due);
    this.due = undefined;
    for (const [subject, parts] of batches) this.send(subject, Buffer.concat(parts));
  }
}
