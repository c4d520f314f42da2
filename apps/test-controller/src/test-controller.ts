import { setMaxListeners } from 'node:events';
import type { Config } from '@mcx/parameters';
import { type Environment, withEnvironment } from '@mcx/service-kit';
import { Inject, Injectable, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { CaseRunner } from './case-runner';
import type { RunRequest } from './run-request';

const REFERENCE_BENCHES = 4;

/** Fixed ports hold one bench at a time. */
export const defaultParallel = ({ network }: Config): number =>
  network.sipPort === 0 ? REFERENCE_BENCHES : 1;

@Injectable()
export class TestController {
  constructor(@Inject(CaseRunner) readonly cases: CaseRunner) {}

  /** Takes the cases in order, `parallel` at a time. */
  async run(request: RunRequest): Promise<void> {
    if (request.signal) setMaxListeners(0, request.signal);
    const waiting = [...request.cases];
    const work = async (): Promise<void> => {
      for (let next = waiting.shift(); next && !request.signal?.aborted; next = waiting.shift()) {
        await request.onCaseEnded(await this.cases.run(next, request));
      }
    };
    // A drachtio-server serves one bench at a time.
    const parallel = request.config.network.drachtio ? 1 : request.parallel;
    const benches = Array.from({ length: Math.min(parallel, waiting.length) }, () =>
      work().finally(() => waiting.splice(0)),
    );
    await Promise.allSettled(benches);
    await Promise.all(benches);
  }
}

@Module({ providers: [TestController, CaseRunner] })
class TestControllerModule {}

export interface RunningController {
  readonly controller: TestController;
  close(): Promise<void>;
}

export async function startController(environment: Environment): Promise<RunningController> {
  const module = withEnvironment(TestControllerModule, environment);
  const application = await NestFactory.createApplicationContext(module, {
    logger: false,
    abortOnError: false,
  });
  return { controller: application.get(TestController), close: () => application.close() };
}
