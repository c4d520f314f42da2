import { openParts } from '@mcx/bodies';
import {
  type BenchSettings,
  deliverSip,
  mcpttServer,
  type OpenedBody,
  sipCore,
  type SipDelivery,
  type SipEvent,
} from '@mcx/contracts';
import { type ConfigInput, resolveConfig } from '@mcx/parameters';
import { type BenchLink, Handles, OpensBench, startTestNetwork, type TestNetwork } from '@mcx/service-kit';
import { bodyParts, header, type SipMessage, type SipRequest } from '@mcx/sip';
import { tryDecode } from '@mcx/wire';
import { Controller, Module } from '@nestjs/common';
import { onTestFinished } from 'vitest';
import { sipCoreFunction } from '..';

/** Stands for any application server: it publishes what it is given, and puts its name in its evidence. */
@Controller()
class Recorder {
  @OpensBench()
  open(link: BenchLink): { link: BenchLink; close: undefined } {
    return { link, close: undefined };
  }

  @Handles(deliverSip('cms'))
  deliver({ link }: { link: BenchLink }, delivery: SipDelivery): void {
    link.publish({ kind: 'sip', peer: link.name, parts: [], evidence: {}, ...delivery });
  }

  @Handles(mcpttServer.authorise)
  authorise({ link }: { link: BenchLink }, register: SipRequest): OpenedBody {
    return {
      parts: openParts(tryDecode(() => bodyParts(register)).value ?? []),
      evidence: { token: { valid: false, reason: link.name } },
    };
  }
}

@Module({ controllers: [Recorder] })
class RecorderModule {}

export const usim = {
  k: '00112233445566778899aabbccddeeff',
  op: 'ffeeddccbbaa99887766554433221100',
  amf: '8000',
};

export interface TestBench extends TestNetwork {
  readonly port: number;
  /** The event of a message from the UE. */
  eventOf(message: SipMessage): Promise<SipEvent>;
}

/** sip-core with recording application servers, closed when the test ends. */
export async function startBench(
  input: Omit<ConfigInput, 'version'> = {},
  service: BenchSettings['service'] = 'mcptt',
): Promise<TestBench> {
  const servers = (['cms', 'gms', 'mcptt-server', 'mcdata-server'] as const).map((name) => ({
    name,
    module: RecorderModule,
  }));
  const config = resolveConfig({ version: 1, usim, ...input });
  const network = await startTestNetwork([sipCoreFunction, ...servers], { config, service });
  onTestFinished(() => network.close());
  const identity = (message: SipMessage): string => `${message.kind} ${header(message, 'Via')}`;
  return {
    ...network,
    port: (await network.bus.request(sipCore.endpoint)).port,
    eventOf: (sent) =>
      network.take(
        'sip',
        ({ transit, message }) => transit.direction === 'fromUe' && identity(message) === identity(sent),
      ),
  };
}
