import { type CallServiceMessage, callServices } from '@mcx/contracts';
import { Handles } from '@mcx/service-kit';
import { Controller } from '@nestjs/common';
import type { McpttServer } from '../mcptt-server';
import type { Participant } from './conference-events';

@Controller()
export class CallServicesController {
  @Handles(callServices.message)
  message(server: McpttServer, message: CallServiceMessage): Promise<void> {
    return server.inTurn(() => server.callServices.send(message));
  }

  @Handles(callServices.notifyConference)
  notifyConference(
    server: McpttServer,
    { participants }: { participants: readonly Participant[] },
  ): Promise<void> {
    return server.inTurn(() => server.conference.notify(participants));
  }
}
