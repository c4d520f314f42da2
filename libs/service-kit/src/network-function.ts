import 'reflect-metadata';
import type { FunctionName } from '@mcx/contracts';
import {
  Catch,
  type DynamicModule,
  type INestMicroservice,
  Module,
  type RpcExceptionFilter,
  type Type,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { type Observable, throwError } from 'rxjs';
import { FunctionTransport } from './bus/function-transport';
import { NatsBroker } from './bus/nats-broker';
import { Environment } from './environment';
import { createLogger } from './logging';
import { Telemetry } from './telemetry';

export interface NetworkFunction {
  readonly name: FunctionName;
  readonly module: Type;
}

/** Nest would replace the cause with "Internal server error". */
@Catch()
class KeepCause implements RpcExceptionFilter<unknown> {
  catch(error: unknown): Observable<never> {
    return throwError(() => error);
  }
}

@Module({})
class RootModule {}

/** An application's module with the Environment injectable throughout. */
export const withEnvironment = (module: Type, environment: Environment): DynamicModule => ({
  module: RootModule,
  global: true,
  imports: [module],
  providers: [{ provide: Environment, useValue: environment }],
  exports: [Environment],
});

export async function startFunction(
  { name, module }: NetworkFunction,
  environment: Environment,
): Promise<INestMicroservice> {
  const application = await NestFactory.createMicroservice(withEnvironment(module, environment), {
    strategy: new FunctionTransport(name, environment),
    logger: false,
    abortOnError: false,
  });
  application.useGlobalFilters(new KeepCause());
  await application.listen();
  return application;
}

/** The entry point of a function that runs as a process of its own, on the NATS server of `MCX_NATS_URL`. */
export async function runStandalone(networkFunction: NetworkFunction): Promise<void> {
  const url = process.env.MCX_NATS_URL ?? 'nats://127.0.0.1:4222';
  const broker = await NatsBroker.connect(url, networkFunction.name);
  const environment = new Environment(broker, await Telemetry.start(), createLogger('info'));
  const application = await startFunction(networkFunction, environment);
  environment.logger.info({ service: networkFunction.name }, 'ready');
  await new Promise((resolve) => process.once('SIGTERM', resolve).once('SIGINT', resolve));
  await application.close();
  await Promise.all([environment.telemetry.stop(), broker.close()]);
}
