import { Module } from '@nestjs/common';
import { CallServicesController } from './call-services/call-services.controller';
import { ControllingController } from './live/controlling.controller';
import { ParticipatingController } from './live/participating.controller';
import { LocationController } from './location.controller';
import { McpttServerController } from './mcptt-server.controller';

@Module({
  controllers: [
    McpttServerController,
    LocationController,
    CallServicesController,
    ParticipatingController,
    ControllingController,
  ],
})
export class McpttServerModule {}
