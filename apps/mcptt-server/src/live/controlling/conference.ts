import { type LiveCallProfile, liveRelay, type Outlet } from '@mcx/contracts';
import type { CallPriority } from '@mcx/upper-tester';
import { type FloorMessage, FloorServer } from '../floor/floor-server';
import type { FloorEnvironment } from '../floor/terms';
import { Echo } from './echo';
import { outletsOf, ssrcHeard } from './outlets';
import type { Party } from './party';

/** Bit A of TS 24.380 table 8.2.3.26-2. */
const RESUME_MEDIA = 0x80;

/** The media plane of a call: who may talk, and who hears it. A party without floor control may always talk. */
export class Conference implements FloorEnvironment<Party> {
  priority: CallPriority;
  raisedBy?: Party;
  readonly broadcaster?: Party;
  readonly ssrcHeard = ssrcHeard;
  private readonly floor = new FloorServer<Party>(this);
  private parties: Party[] = [];
  /** Who has outlets at present. */
  private readonly heard = new Set<Party>();

  constructor(
    { priority, broadcast }: LiveCallProfile,
    originator: Party,
    private readonly onSilence: () => void,
  ) {
    this.priority = priority;
    this.raisedBy = originator;
    this.broadcaster = broadcast ? originator : undefined;
  }

  get started(): boolean {
    return this.parties.length > 0;
  }

  get lonely(): boolean {
    return this.parties.length < 2;
  }

  start(parties: Party[], requester: Party | undefined): void {
    this.parties = parties;
    for (const party of parties) this.route(party, []);
    this.floor.start(parties.filter(hasFloorControl), requester);
  }

  join(party: Party, implicitRequest: boolean): void {
    this.parties.push(party);
    this.route(party, []);
    this.reroute();
    if (hasFloorControl(party)) this.floor.join(party, implicitRequest);
  }

  /** After new terms, which may have begun or ended its floor control. */
  renew(party: Party, hadFloorControl: boolean, implicitRequest: boolean): void {
    this.reroute();
    if (!hasFloorControl(party)) this.floor.leave(party);
    else if (!hadFloorControl) this.floor.join(party, implicitRequest);
    else if (implicitRequest) this.floor.upgrade(party);
  }

  leave(party: Party): void {
    if (!this.parties.includes(party)) return;
    this.parties = this.parties.filter((each) => each !== party);
    this.route(party, []);
    this.floor.leave(party);
    this.reroute();
  }

  close(): void {
    this.floor.close();
    for (const party of this.heard) this.route(party, []);
  }

  receive(party: Party, message: FloorMessage): void {
    this.floor.receive(party, message);
    if (message.type !== 'unicastMediaFlowControl' || message.fields.mediaFlow === undefined) return;
    party.paused = !(message.fields.mediaFlow & RESUME_MEDIA);
    this.reroute();
  }

  speech(party: Party): void {
    this.floor.speech(party);
    if (!this.heard.has(party)) return;
    for (const other of this.parties) if (other instanceof Echo) other.hasHeard = true;
  }

  onTalker(): void {
    this.reroute();
  }

  onInactivity(): void {
    if (this.parties.every(hasFloorControl)) this.onSilence();
  }

  after(ms: number, expire: () => void): () => void {
    const timer = setTimeout(expire, ms);
    return () => clearTimeout(timer);
  }

  private reroute(): void {
    for (const party of this.parties) {
      const open = !hasFloorControl(party) && (this.broadcaster ?? party) === party;
      if (open || party === this.floor.talker) this.route(party, outletsOf(party, this.parties));
      else if (this.heard.has(party)) this.route(party, []);
    }
  }

  private route(party: Party, outlets: Outlet[]): void {
    if (party instanceof Echo) return;
    if (outlets.length > 0) this.heard.add(party);
    else this.heard.delete(party);
    party.tell(liveRelay.route, { outlets });
  }
}

const hasFloorControl = ({ terms }: Party): boolean => terms?.floor !== undefined;
