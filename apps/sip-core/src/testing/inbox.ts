/** Things that arrive, to be taken in their order. */
export class Inbox<Item> {
  private readonly items: Item[] = [];
  private wake?: () => void;

  put(item: Item): void {
    this.items.push(item);
    this.wake?.();
  }

  async take(): Promise<Item> {
    for (;;) {
      const item = this.items.shift();
      if (item) return item;
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
  }
}
