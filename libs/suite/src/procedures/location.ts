import { setTimeout as sleep } from 'node:timers/promises';
import { circle, ecgiOf, type LocationTriggers } from '@mcx/bodies';
import {
  AREA_RADIUS_METRES,
  ipcan,
  type LocationMessage,
  locationServer,
  type Place,
  places,
  type SipEvent,
} from '@mcx/contracts';
import type { Action } from '@mcx/engine';
import { PLMN } from '@mcx/parameters';
import { type Cell, describeAction, type UserAction } from '@mcx/upper-tester';
import { type Awaited, sipRequest } from '../exchange/awaited';
import type { Bench } from '../exchange/bench';
import type { Ue } from '../exchange/ue';
import { emergencyAlert } from '../messages/sip/call-services';
import { locationReport } from '../messages/sip/location';
import type { AccessLink } from './access-link';
import { acceptPromptedRequest } from './prompted-request';
import { accept, okTo } from './server';

const SILENCE_MS = 10_000;
const TRIGGERING = 'TS 24.379 13.3.4.1';

const cells = {
  1: { cellIdentity: 1, trackingAreaCode: 1 },
  2: { cellIdentity: 2, trackingAreaCode: 1 },
  3: { cellIdentity: 3, trackingAreaCode: 2 },
} satisfies Record<number, Cell>;

type CellNumber = keyof typeof cells;

export const ecgiOfCell = (cell: CellNumber): string => ecgiOf(PLMN, cells[cell].cellIdentity);

const westArea = [circle(places.west, AREA_RADIUS_METRES)];

/** Entering and leaving the circle around `west`. */
export const areaTriggers: LocationTriggers = {
  enterArea: { triggerId: 'enter-area', areas: westArea },
  exitArea: { triggerId: 'exit-area', areas: westArea },
};

export interface Reporting {
  readonly triggers?: LocationTriggers;
  /** The shortest that the schema allows, if left out. */
  readonly minimumIntervalSeconds?: number;
  /** The position is always asked for. */
  readonly withCell?: boolean;
}

/** Where the UE is, and what it reports of that (TS 24.379 13). */
export class Location {
  private place: Place = 'away';
  private cell: CellNumber = 1;
  private reporting: Required<Reporting> = { triggers: {}, minimumIntervalSeconds: 1, withCell: true };

  constructor(
    private readonly bench: Bench,
    private readonly link: AccessLink,
  ) {}

  /** TS 24.379 F.3 has no identity for an NR cell. */
  get hasEcgi(): boolean {
    return this.bench.config.network.access !== 'nr';
  }

  /** Before the UE is switched on, so that nothing is triggered. */
  placed({ inCell = false } = {}): Action {
    return this.bench.procedure('The UE is put outside every area', 'TS 37.579-5 6.1', async (ue) => {
      await ue.userActs({ action: 'moveTo', ...places[this.place] }, { silent: true });
      if (inCell) await this.tellOfCell(ue, true);
    });
  }

  moves(place: Place, { silent = false } = {}): Action {
    const action: UserAction = { action: 'moveTo', ...places[place] };
    return this.bench.procedure(`${describeAction(action)} (${place})`, 'TS 37.579-5 6.1', async (ue) => {
      this.place = place;
      await this.link.up('MO');
      await ue.userActs(action, { silent });
    });
  }

  changesCell(cell: CellNumber, { silent = false } = {}): Action {
    return this.bench.procedure(`The UE is handed over to cell ${cell}`, 'TS 24.379 F.3.3', async (ue) => {
      this.cell = cell;
      await this.link.up('MO');
      await this.bench.network.request(ipcan.request, { name: 'CellChange', ...cells[cell] });
      await this.tellOfCell(ue, silent);
    });
  }

  /** The UE may refuse it or let it pass, but must not act on it. */
  forbids(action: UserAction, clause: string): Action {
    return this.bench.procedure(
      `Try to do what is not allowed here: ${describeAction(action)}`,
      clause,
      async (ue) => {
        await this.link.up('MO');
        await ue.userActs(action, { silent: true, mayRefuse: true });
      },
    );
  }

  nothingFollows(clause: string): Action {
    return this.bench.procedure(`The UE sends nothing for ${SILENCE_MS / 1000} s`, clause, (ue) =>
      ue.staysSilent(SILENCE_MS),
    );
  }

  configured({ triggers = {}, minimumIntervalSeconds = 1, withCell = true }: Reporting): Action {
    return this.bench.procedure(
      'The network configures location reporting',
      'TS 24.379 13.3.2',
      async (ue) => {
        this.reporting = { triggers, minimumIntervalSeconds, withCell };
        const items = [...(withCell ? (['ServingEcgi'] as const) : []), 'GeographicalCoordinate'] as const;
        const wanted = { items, minimumIntervalSeconds };
        const configuration = { scope: 'Full', nonEmergency: wanted, emergency: wanted, triggers } as const;
        await this.send({ type: 'configuration', configuration });
        await ue.sends(okTo('MESSAGE'));
      },
    );
  }

  /** The time limit starts once the UE's own timers must have expired. */
  reported(...triggerIds: string[]): Action {
    return this.bench.procedure(
      `The UE reports its location for ${triggerIds.join(', ')}`,
      TRIGGERING,
      async (ue) => {
        const { minimumIntervalSeconds, triggers } = this.reporting;
        const seconds = Math.max(minimumIntervalSeconds, triggers.periodic?.seconds ?? 0);
        const after = sleep(seconds * 1000, undefined, { ref: false });
        const { event } = await ue.sendsOneOf([this.report(triggerIds)], { after });
        await accept(this.bench, ue, event);
      },
    );
  }

  requested(requestId: string): Action {
    return this.bench.procedure(
      'The network asks for the location, and the UE reports it',
      'TS 24.379 13.3.3',
      async (ue) => {
        await this.send({ type: 'request', requestId });
        await acceptPromptedRequest(this.bench, ue, this.report([], requestId));
      },
    );
  }

  areaNotified(type: 'groupArea' | 'alertArea', inside: boolean): Action {
    const [area, clause] =
      type === 'groupArea'
        ? ["group A's geographic area", 'TS 24.379 12.1.1.4']
        : ['an emergency alert area', 'TS 24.379 12.1.1.6'];
    return this.bench.procedure(
      `The network notifies that the UE has ${inside ? 'entered' : 'left'} ${area}`,
      clause,
      async (ue) => {
        await this.send({ type, inside });
        await ue.sends(okTo('MESSAGE'));
      },
    );
  }

  alertAreaRaisesAlert(): Action {
    return this.bench.procedure(
      'The network notifies an emergency alert area, and the UE raises an alert',
      'TS 24.379 12.1.1.6',
      async (ue) => {
        await this.send({ type: 'alertArea', inside: true });
        await acceptPromptedRequest(
          this.bench,
          ue,
          sipRequest('MESSAGE', (context) => emergencyAlert(context, true)),
        );
      },
    );
  }

  private report(triggerIds: string[], reportId?: string): Awaited<SipEvent> {
    const ecgi = this.reporting.withCell && (this.hasEcgi ? ecgiOfCell(this.cell) : undefined);
    const expected = { triggerIds, reportId, position: places[this.place], ecgi };
    return sipRequest('MESSAGE', (context) => locationReport(context, expected));
  }

  private async send(message: LocationMessage): Promise<void> {
    await this.link.up('MT');
    await this.bench.network.request(locationServer.message, message);
  }

  /** A UE that is reached over plain IP has no radio to learn its cell from. */
  private async tellOfCell(ue: Ue, silent: boolean): Promise<void> {
    if (!this.bench.config.network.radio.address)
      await ue.userActs({ action: 'changeCell', ...cells[this.cell] }, { silent });
  }
}
