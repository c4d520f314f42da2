import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { createInterface } from 'node:readline';
import { type MediaPlane, mediaRelay } from '@mcx/contracts';
import { resolveConfig } from '@mcx/parameters';
import { BenchBus, connectNats, readSettings } from '@mcx/service-kit';
import { start } from '../support/mcx';
import { goTool } from '../support/prerequisites';

const REPORT_LIMIT_MS = 30_000;

async function startNats() {
  const child = spawn(goTool('nats-server').path, ['--addr', '127.0.0.1', '--port', '-1']);
  for await (const line of createInterface(child.stderr)) {
    const address = /client connections on (\S+)/.exec(line)?.[1];
    if (address) return { child, url: `nats://${address}` };
  }
  throw new Error('nats-server did not start');
}

/** NATS and media-relay as processes, with one bench whose audio is set up. */
export async function startRelay(audio: MediaPlane['audio']) {
  const nats = await startNats();
  // Nobody pings the bench here.
  const env = { MCX_NATS_URL: nats.url, MCX_LIVENESS_SECONDS: '3600', MCX_DRAIN_SECONDS: '0' };
  const relay = start('media-relay', [], { env });
  async function stopProcesses() {
    relay.child.kill();
    await relay.finished;
    nats.child.kill();
  }
  try {
    await relay.prints(/ready/);
    const broker = await connectNats(readSettings(env), 'bench');
    const bus = new BenchBus(broker, randomUUID());
    const progress = new EventEmitter();
    const seen = { packet: 0, voice: 0 };
    bus.watch(({ kind }) => {
      if (kind === 'packet' || kind === 'voice') seen[kind]++;
      progress.emit('event');
    });
    await bus.open('media-relay', {
      id: bus.benchId,
      config: resolveConfig({ version: 1, limits: { messageRate: 1e9 } }),
      service: 'mcptt',
      documents: {},
    });
    await bus.request(mediaRelay.configure, { audio });
    return {
      pid: relay.child.pid!,
      port: (await bus.request(mediaRelay.endpoints)).audio.port,
      /** Waits for the events of so many looped packets: one voice event and two for the capture each. */
      async hasReported(packets: number) {
        const signal = AbortSignal.timeout(REPORT_LIMIT_MS);
        while (seen.voice < packets || seen.packet < 2 * packets) await once(progress, 'event', { signal });
      },
      stop: () => broker.close().finally(stopProcesses),
    };
  } catch (error) {
    await stopProcesses();
    throw error;
  }
}
