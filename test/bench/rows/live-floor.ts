// Many reference UEs in live group calls over NATS, taking turns to talk. An argument sets the number.
import { setTimeout as sleep } from 'node:timers/promises';
import type { BenchEvent } from '@mcx/contracts';
import { benchesOf } from '@mcx/parameters';
import { connectNats, createLogger, Environment, readSettings, Telemetry } from '@mcx/service-kit';
import { startLiveNetwork } from '@mcx/test-controller';
import { startCluster } from '../../lab/cluster';
import { bench, idOf, type LiveClient, liveClient } from '../../support/live-rig';
import { goTool } from '../../support/prerequisites';
import { percentile } from '../cpu';
import type { Row } from '../row';

const GROUP_SIZE = 5;
const BURSTS = 30;
const BURST_MS = 1000;
/** Up to this long, so that the groups do not march in step. */
const PAUSE_MS = 2000;

/** By the times at the relay's socket, from the first of a UE's Floor Requests. */
function grantTimer() {
  const askedUs = new Map<string, number>();
  const delaysMs: number[] = [];
  function observe(name: string, event: BenchEvent) {
    if (event.kind !== 'mediaControl') return;
    const [asked, { timeUs }] = [askedUs.get(name), event.transit];
    if (event.message.type === 'floorRequest') askedUs.set(name, asked ?? timeUs);
    if (event.message.type !== 'floorGranted' || asked === undefined) return;
    delaysMs.push((timeUs - asked) / 1000);
    askedUs.delete(name);
  }
  return { delaysMs, observe };
}

async function converse(group: string, members: LiveClient[]) {
  await members[0]!.callsGroup({ group, implicitFloor: false });
  for (const member of members) await member.sees({ check: 'callEstablished' });
  for (let burst = 0; burst < BURSTS; burst++) {
    const talker = members[burst % members.length]!;
    await sleep(BURST_MS / 2 + Math.random() * PAUSE_MS);
    await talker.does('pressPtt');
    await talker.sees({ check: 'floorGranted' });
    await sleep(BURST_MS);
    await talker.does('releasePtt');
  }
  if (members.some(({ heard }) => heard.length === 0)) throw new Error(`someone in ${group} heard nothing`);
}

export default {
  needs: [goTool('nats-server')],
  async measure([number = '100']) {
    const groups = Array.from({ length: Math.ceil(Number(number) / GROUP_SIZE) }, (_, index) => ({
      id: idOf(`group${index}`),
      names: Array.from({ length: GROUP_SIZE }, (_, member) => `ue${index}-${member}`),
    }));
    const benches = groups.flatMap(({ id, names }) =>
      names.map((name) => bench(name, { parameters: { px_MCPTT_Group_A_ID: id } })),
    );
    const cluster = await startCluster({});
    const closers: (() => Promise<void>)[] = [cluster.stop];
    try {
      const broker = await connectNats(readSettings({ MCX_NATS_URL: cluster.nats.url }), 'bench');
      closers.push(() => broker.close());
      const { delaysMs, observe } = grantTimer();
      let findings = 0;
      const network = await startLiveNetwork(
        new Environment(broker, await Telemetry.start({}), createLogger('warn')),
        benchesOf({ version: 1, benches }),
        (name, event, found) => {
          findings += found.length + (event.kind === 'breakdown' ? 1 : 0);
          observe(name, event);
        },
      );
      closers.push(() => network.close());
      const clientOf = (name: string) =>
        liveClient(network.provisioning(name), {}, (close) => closers.push(close));
      const teams = groups.map(({ id, names }) => ({ id, members: names.map(clientOf) }));
      for (const { members } of teams) await Promise.all(members.map((member) => member.switchOn()));
      await Promise.all(teams.map(({ id, members }) => converse(id, members)));

      const title = `${benches.length} UEs in live calls over NATS`;
      return [
        {
          what: `${title}, Floor Request to Floor Granted at p99 of ${delaysMs.length}`,
          unit: 'ms',
          measured: percentile(delaysMs, 99),
          atMost: 30,
        },
        { what: `${title}, findings and breakdowns`, unit: 'events', measured: findings, atMost: 0 },
      ];
    } finally {
      for (const close of closers.reverse()) await close();
    }
  },
} satisfies Row;
