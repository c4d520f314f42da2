/** Messages that have arrived and that no step has taken yet. */
export class Inbox<Message> {
  private readonly messages: Message[] = [];
  private readonly waiters = new Set<() => void>();

  push(message: Message): void {
    this.messages.push(message);
    for (const wake of [...this.waiters]) wake();
  }

  /** Takes the oldest message that passes the first test that any message passes. */
  poll(...tests: ((message: Message) => boolean)[]): Message | undefined {
    for (const test of tests) {
      const index = this.messages.findIndex(test);
      if (index >= 0) return this.messages.splice(index, 1)[0];
    }
    return undefined;
  }

  /** Like `poll`, but waits. Once `signal` has aborted, no message is taken. */
  take(signal: AbortSignal, ...tests: ((message: Message) => boolean)[]): Promise<Message> {
    return this.waitFor(signal, () => this.poll(...tests));
  }

  /** Waits for a message and leaves it where it is. */
  peek(signal: AbortSignal, test: (message: Message) => boolean): Promise<Message> {
    return this.waitFor(signal, () => this.messages.find(test));
  }

  private waitFor(signal: AbortSignal, find: () => Message | undefined): Promise<Message> {
    return new Promise((resolve, reject) => {
      const attempt = (): void => {
        const message = signal.aborted ? undefined : find();
        if (message === undefined && !signal.aborted) return;
        this.waiters.delete(attempt);
        signal.removeEventListener('abort', attempt);
        if (message === undefined) reject(signal.reason as Error);
        else resolve(message);
      };
      this.waiters.add(attempt);
      signal.addEventListener('abort', attempt);
      attempt();
    });
  }
}
