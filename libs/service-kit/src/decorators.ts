import type { Command } from '@mcx/contracts';
import { Ctx, MessagePattern, Payload } from '@nestjs/microservices';
import type { BenchLink } from './bench-link';
import { OPEN_PATTERN } from './bus/function-transport';
import type { BenchState } from './bus/open-benches';

type HandlerDecorator<Signature> = <Method extends Signature>(
  target: object,
  key: string,
  descriptor: TypedPropertyDescriptor<Method>,
) => void;

/** Marks the controller method that makes a bench's state. */
export function OpensBench(): HandlerDecorator<(link: BenchLink) => BenchState | Promise<BenchState>> {
  return (target, key, descriptor) => {
    Payload()(target, key, 0);
    MessagePattern(OPEN_PATTERN)(target, key, descriptor);
  };
}

/** Marks the controller method for a command. It is called with the bench's state, then the request. */
export function Handles<Request, Response>(
  command: Command<Request, Response>,
): HandlerDecorator<(bench: never, request: Request) => Response | Promise<Response>> {
  return (target, key, descriptor) => {
    Ctx()(target, key, 0);
    Payload()(target, key, 1);
    MessagePattern(command.name)(target, key, descriptor);
  };
}
