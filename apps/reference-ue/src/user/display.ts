import type { UserCheck } from '@mcx/upper-tester';
import type { Behaviour } from '../behaviour/behaviour';

/** What the client tells its user. An indication has the form of the check that asks for it. */
export class Display {
  private recent: UserCheck[] = [];
  private readonly standing = new Map<string, UserCheck>();

  constructor(private readonly behaviour: Behaviour) {}

  /** An event, which lasts until the user next does something. */
  show(indication: UserCheck, { visible = true } = {}): void {
    if (this.behaviour.at('indication', visible, indication)) this.recent.push(indication);
  }

  /** A status, which lasts until another, or none, takes its place. */
  showStatus(place: string, indication: UserCheck | undefined): void {
    this.standing.delete(place);
    if (indication && this.behaviour.at('indication', true, indication)) this.standing.set(place, indication);
  }

  clearEvents(): void {
    this.recent = [];
  }

  shows(check: UserCheck): boolean {
    const wanted = Object.entries(check).filter(([, value]) => value !== undefined);
    return [...this.recent, ...this.standing.values()].some((indication: Record<string, unknown>) =>
      wanted.every(([key, value]) => indication[key] === value),
    );
  }
}
