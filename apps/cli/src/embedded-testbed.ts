import { cmsFunction } from '@mcx/cms';
import { gmsFunction } from '@mcx/gms';
import { httpProxyFunction } from '@mcx/http-proxy';
import { idmsFunction } from '@mcx/idms';
import { ipcanControllerFunction } from '@mcx/ipcan-controller';
import { kmsFunction } from '@mcx/kms';
import { mcdataServerFunction } from '@mcx/mcdata-server';
import { mcpttServerFunction } from '@mcx/mcptt-server';
import { mediaRelayFunction } from '@mcx/media-relay';
import { createLogger, Environment, InProcessBroker, startFunction, Telemetry } from '@mcx/service-kit';
import { sipCoreFunction } from '@mcx/sip-core';
import { type RunningController, startController } from '@mcx/test-controller';

export const networkFunctions = [
  sipCoreFunction,
  idmsFunction,
  httpProxyFunction,
  mediaRelayFunction,
  ipcanControllerFunction,
  kmsFunction,
  cmsFunction,
  gmsFunction,
  mcpttServerFunction,
  mcdataServerFunction,
];

/** Every application in this process. */
export async function startApplications(environment: Environment): Promise<RunningController> {
  const functions = await Promise.all(networkFunctions.map((each) => startFunction(each, environment)));
  const running = await startController(environment);
  const close = async (): Promise<void> => {
    await Promise.all([running, ...functions].map((application) => application.close()));
  };
  return { controller: running.controller, close };
}

/** The same for one run, on a bus that serialises like NATS. */
export async function startEmbeddedTestbed(): Promise<RunningController> {
  const environment = new Environment(new InProcessBroker(), await Telemetry.start(), createLogger('warn'));
  const { controller, close } = await startApplications(environment);
  return { controller, close: () => close().then(() => environment.telemetry.stop()) };
}
