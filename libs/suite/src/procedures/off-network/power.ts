import { peers } from '@mcx/contracts';
import type { Action } from '@mcx/engine';
import type { OffNetworkUe } from './off-network-ue';
import { settingsOf, type UeSetup } from './settings';
import type { Sidelink } from './sidelink';

const CLAUSE = 'TS 36.579-1 5.2.3';

export async function switchOn(link: Sidelink, ue: OffNetworkUe, setup: UeSetup): Promise<void> {
  const { bench } = link;
  link.reset(settingsOf(bench, await bench.network.request(peers.open), setup));
  await ue.userActs({ action: 'switchOnOffNetwork', ...link.settings }, { silent: true });
  if (bench.config.offNetwork.ueAddress) return;
  for (const channel of ['monp', 'floor', 'speech'] as const) await ue.appearsOn(channel);
}

export async function restart(link: Sidelink, ue: OffNetworkUe, setup: UeSetup): Promise<void> {
  await ue.userActs({ action: 'switchOff' }, { silent: true });
  await switchOn(link, ue, setup);
}

export class Power {
  constructor(private readonly link: Sidelink) {}

  switchedOn(setup: UeSetup): Action {
    return this.link.procedure('The UE is switched on off-network', CLAUSE, (ue) =>
      switchOn(this.link, ue, setup),
    );
  }

  /** Puts every state machine back to its start, and lets the next part of a case have other timers. */
  restarted(setup: UeSetup = {}): Action {
    return this.link.procedure('The UE is switched off, and on again', CLAUSE, (ue) =>
      restart(this.link, ue, setup),
    );
  }
}
