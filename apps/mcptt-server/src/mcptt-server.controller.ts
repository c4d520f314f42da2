import { type Command, mcpttServer, type OpenedBody, type SipDelivery } from '@mcx/contracts';
import { type BenchLink, Handles, OpensBench } from '@mcx/service-kit';
import type { SipRequest } from '@mcx/sip';
import { Controller } from '@nestjs/common';
import { ControllingFunction } from './live/controlling/controlling-function';
import { ParticipatingFunction } from './live/participating/participating-function';
import { McpttServer } from './mcptt-server';

type Request<Name extends keyof typeof mcpttServer> =
  (typeof mcpttServer)[Name] extends Command<infer Value> ? Value : never;

/** A command takes its turn among the UE's messages, so that neither sees the other half done. */
@Controller()
export class McpttServerController {
  @OpensBench()
  open(link: BenchLink): McpttServer | ParticipatingFunction | ControllingFunction {
    const { live } = link.settings;
    if (!live) return new McpttServer(link);
    return live.network === link.benchId
      ? new ControllingFunction(link, live)
      : new ParticipatingFunction(link, live);
  }

  @Handles(mcpttServer.deliverSip)
  deliverSip(server: McpttServer | ParticipatingFunction, delivery: SipDelivery): Promise<void> {
    return server.deliver(delivery);
  }

  @Handles(mcpttServer.authorise)
  authorise(server: McpttServer | ParticipatingFunction, register: SipRequest): Promise<OpenedBody> {
    return server.authorise(register);
  }

  @Handles(mcpttServer.accept)
  accept(server: McpttServer, { transactionId, ...options }: Request<'accept'>): Promise<void> {
    return server.inTurn(() => server.accept(transactionId, options));
  }

  @Handles(mcpttServer.invite)
  invite(server: McpttServer, call: Request<'invite'>): Promise<void> {
    return server.inTurn(() => server.caller.invite(call));
  }

  @Handles(mcpttServer.changePriority)
  changePriority(server: McpttServer, { priority }: Request<'changePriority'>): Promise<void> {
    return server.inTurn(() => server.caller.changePriority(priority));
  }

  @Handles(mcpttServer.modifySession)
  modifySession(server: McpttServer, { method, floorPriority }: Request<'modifySession'>): Promise<void> {
    return server.inTurn(() => server.caller.modifySession(method, floorPriority));
  }

  @Handles(mcpttServer.prack)
  prack(server: McpttServer): Promise<void> {
    return server.inTurn(() => server.caller.prack());
  }

  @Handles(mcpttServer.ack)
  ack(server: McpttServer): Promise<void> {
    return server.inTurn(() => server.caller.ack());
  }

  @Handles(mcpttServer.bye)
  bye(server: McpttServer, release: Request<'bye'>): Promise<void> {
    return server.inTurn(() => server.caller.bye(release));
  }

  @Handles(mcpttServer.confirmPriority)
  confirmPriority(server: McpttServer): Promise<void> {
    return server.inTurn(() => server.caller.confirmPriority());
  }

  @Handles(mcpttServer.connect)
  connect(server: McpttServer, { confirmed, call }: Request<'connect'>): Promise<void> {
    return server.inTurn(() => server.caller.connect(confirmed, call));
  }

  @Handles(mcpttServer.disconnect)
  disconnect(server: McpttServer): Promise<void> {
    return server.inTurn(() => server.caller.disconnect());
  }

  @Handles(mcpttServer.message)
  message(server: McpttServer, message: Request<'message'>): Promise<void> {
    return server.inTurn(() => server.message(message));
  }

  @Handles(mcpttServer.notifyAffiliation)
  notifyAffiliation(
    server: McpttServer,
    { user, status, afterPublish }: Request<'notifyAffiliation'>,
  ): Promise<void> {
    return server.inTurn(() => server.presence.notifyAffiliation(user, status, afterPublish));
  }

  @Handles(mcpttServer.notifyAliases)
  notifyAliases(server: McpttServer, { afterPublish }: Request<'notifyAliases'>): Promise<void> {
    return server.inTurn(() => server.presence.notifyAliases(afterPublish));
  }
}
