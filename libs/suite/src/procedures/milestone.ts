/** A point in one procedure for which a parallel one waits. */
export class Milestone {
  reach = (): void => undefined;
  readonly reached = new Promise<void>((resolve) => (this.reach = resolve));
}
