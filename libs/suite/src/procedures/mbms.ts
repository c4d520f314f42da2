import { type BearerMessage, mbmsBearer, mbmsRelay, mbmsServer, type SipEvent } from '@mcx/contracts';
import type { Action } from '@mcx/engine';
import { type Awaited, sipRequest } from '../exchange/awaited';
import type { Bench } from '../exchange/bench';
import { type ExpectedStatus, listeningStatus } from '../messages/sip/mbms';
import type { AccessLink } from './access-link';
import { acceptPromptedRequest } from './prompted-request';
import { accept, okTo } from './server';

const SPEECH_MS = 3000;
const STATUS_WAIT_MS = 5000;
const RECEPTION = 'TS 24.380 10.3.3';
const CONDITIONS = 'TS 24.379 14.3.3.1';

const status = (listening: boolean, subchannel: ExpectedStatus['subchannel']): Awaited<SipEvent> =>
  sipRequest('MESSAGE', (context) =>
    listeningStatus(context, { listening, subchannel, tmgi: mbmsBearer.tmgi }),
  );

/** An MBMS bearer, and group A's call on it (TS 24.379 14, TS 24.380 10). */
export class Mbms {
  constructor(
    private readonly bench: Bench,
    private readonly link: AccessLink,
  ) {}

  announced(): Action {
    return this.bench.procedure(
      'The network announces a bearer, and the UE listens to it',
      CONDITIONS,
      async (ue) => {
        await this.link.up('MT');
        await this.bench.network.request(mbmsServer.announce);
        await acceptPromptedRequest(this.bench, ue, status(true, 'generalPurpose'));
      },
    );
  }

  musikDownloaded(): Action {
    return this.bench.procedure(
      'The network sends the key for floor control on the bearer',
      'TS 24.379 14.3.4',
      async (ue) => {
        await this.link.up('MT');
        await this.bench.network.request(mbmsServer.downloadMusik);
        await ue.sends(okTo('MESSAGE'));
      },
    );
  }

  cancelled(): Action {
    return this.bench.procedure(
      'The network cancels the announcement, and the UE stops listening',
      CONDITIONS,
      async (ue) => {
        await this.link.up('MT');
        await this.bench.network.request(mbmsServer.cancel);
        await acceptPromptedRequest(this.bench, ue, status(false, 'generalPurpose'));
      },
    );
  }

  mapped(): Action {
    return this.bench.procedure(
      'Map Group To Bearer, and the UE listens to the call there',
      CONDITIONS,
      async (ue) => {
        await this.send({ type: 'mapGroupToBearer' });
        await accept(this.bench, ue, await ue.sends(status(true, 'session')));
      },
    );
  }

  /** TS 24.379 14.3.3.2 provides for a report upon this, but 14.3.3.1 does not demand one. */
  unmapped(): Action {
    return this.bench.procedure('Unmap Group To Bearer', 'TS 24.380 10.3.4', async (ue) => {
      await this.send({ type: 'unmapGroupToBearer' });
      const report = await ue.maySend([status(false, 'session')], STATUS_WAIT_MS);
      if (report) await accept(this.bench, ue, report.event);
    });
  }

  floorTakenForGood(): Action {
    return this.bench.procedure(
      'Floor Taken on the bearer, without permission to request the floor',
      RECEPTION,
      () => this.send({ type: 'floorTaken', kind: 'normal', mayRequest: false }),
    );
  }

  floorIdle(): Action {
    return this.bench.procedure('Floor Idle on the bearer', RECEPTION, () =>
      this.send({ type: 'floorIdle', kind: 'normal' }),
    );
  }

  speech(over: 'bearer' | 'unicast', { heard }: { readonly heard: boolean }): Action {
    const title = `User B talks ${over === 'bearer' ? 'on the bearer' : 'by unicast'}, and is ${heard ? '' : 'not '}heard`;
    return this.bench.procedure(title, over === 'bearer' ? RECEPTION : 'TS 24.380 4.1.3.6', async (ue) => {
      await this.bench.network.request(mbmsRelay.speak, { over, ms: this.bench.scaled(SPEECH_MS) });
      await ue.shows({ check: 'speechHeard' }, heard);
    });
  }

  private send(message: BearerMessage): Promise<void> {
    return this.bench.network.request(mbmsRelay.send, message);
  }
}
