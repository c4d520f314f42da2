import { type LocationMessage, locationServer, mbmsServer } from '@mcx/contracts';
import { Handles } from '@mcx/service-kit';
import { Controller } from '@nestjs/common';
import { draftLocationMessage } from './location-messages';
import { announceBearer, cancelBearer, downloadMusik } from './mbms-messages';
import type { McpttServer } from './mcptt-server';

/** What the participating function sends because of where the UE is: location procedures and MBMS bearers. */
@Controller()
export class LocationController {
  @Handles(locationServer.message)
  message(server: McpttServer, message: LocationMessage): Promise<void> {
    return server.sendInTurn(({ ids }) => draftLocationMessage(message, ids));
  }

  @Handles(mbmsServer.announce)
  announce(server: McpttServer): Promise<void> {
    return server.sendInTurn(announceBearer);
  }

  @Handles(mbmsServer.downloadMusik)
  downloadMusik(server: McpttServer): Promise<void> {
    return server.sendInTurn(downloadMusik);
  }

  @Handles(mbmsServer.cancel)
  cancel(server: McpttServer): Promise<void> {
    return server.sendInTurn(cancelBearer);
  }
}
