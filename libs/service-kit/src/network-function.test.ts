import { createSocket } from 'node:dgram';
import { commandsOf } from '@mcx/contracts';
import { Controller, Inject, Module } from '@nestjs/common';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import {
  type BenchLink,
  Environment,
  Handles,
  OpensBench,
  startTestNetwork,
  type TestNetwork,
  UdpPort,
} from '.';

const command = commandsOf('kms');
const count = command<{ bytes: Buffer }, { total: number; bytes: Buffer }>('count');
const port = command<undefined, number>('port');
const explode = command<string>('explode');

class Bench {
  total = 0;
  constructor(readonly socket: UdpPort) {
    socket.onDatagram(() => undefined);
  }
  close = () => this.socket.close();
}

@Controller()
class Counter {
  constructor(@Inject(Environment) readonly environment: Environment) {}

  @OpensBench()
  async open(link: BenchLink) {
    return new Bench(await UdpPort.open(link, 0));
  }

  @Handles(count)
  count(bench: Bench, { bytes }: { bytes: Buffer }) {
    return { total: (bench.total += bytes.length), bytes };
  }

  @Handles(port)
  port(bench: Bench) {
    return bench.socket.endpoint.port;
  }

  @Handles(explode)
  explode(_: Bench, reason: string) {
    throw new Error(reason);
  }
}

@Module({ controllers: [Counter] })
class CounterModule {}

describe('a network function', () => {
  let network: TestNetwork;
  beforeEach(async () => void (network = await startTestNetwork([{ name: 'kms', module: CounterModule }])));
  afterEach(() => network.close());

  it('keeps state per bench and gets copies of binary values', async () => {
    const bytes = Buffer.from([0, 255]);
    await network.bus.request(count, { bytes });
    const reply = await network.bus.request(count, { bytes });
    expect(reply).toEqual({ total: 4, bytes });
    expect(Buffer.isBuffer(reply.bytes)).toBe(true);
    expect(reply.bytes).not.toBe(bytes);
  });

  it('gives the caller the cause of a failure', async () => {
    await expect(network.bus.request(explode, 'no key')).rejects.toThrow('kms could not explode: no key');
  });

  it('publishes a breakdown when nobody waits for the failure', async () => {
    network.bus.tell(explode, 'no key');
    expect(await network.take('breakdown')).toMatchObject({ peer: 'kms', reason: 'no key' });
  });

  it('captures datagrams, and frees the port with the bench', async () => {
    const benchPort = await network.bus.request(port);
    const client = createSocket('udp4');
    client.send('hello', benchPort, '127.0.0.1');
    const { payload, transit } = await network.take('packet');
    client.close();
    expect([payload.toString(), transit.direction, transit.destination.port]).toEqual([
      'hello',
      'fromUe',
      benchPort,
    ]);

    await network.bus.close('kms');
    await expect(network.bus.request(port)).rejects.toThrow('no responders');
    const reuse = createSocket('udp4');
    await new Promise<void>((resolve, reject) =>
      reuse.on('error', reject).bind(benchPort, '127.0.0.1', resolve),
    );
    reuse.close();
  });
});
