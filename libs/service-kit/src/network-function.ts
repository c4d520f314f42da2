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
import { Environment } from './environment';
import { runService } from './hosting/service-host';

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
  strategy = new FunctionTransport(name, environment),
): Promise<INestMicroservice> {
  const application = await NestFactory.createMicroservice(withEnvironment(module, environment), {
    strategy,
    logger: false,
    abortOnError: false,
  });
  application.useGlobalFilters(new KeepCause());
  await application.listen();
  return application;
}

/** The entry point of a function that runs as a process of its own. */
export const runStandalone = (networkFunction: NetworkFunction): Promise<void> =>
  runService(networkFunction.name, async ({ environment }) => {
    const transport = new FunctionTransport(networkFunction.name, environment);
    const application = await startFunction(networkFunction, environment, transport);
    return { drain: (forced) => transport.drain(forced).then(() => application.close()) };
  });
