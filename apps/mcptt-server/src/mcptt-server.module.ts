import { Module } from '@nestjs/common';
import { ControllingController } from './live/controlling.controller';
import { ParticipatingController } from './live/participating.controller';
import { McpttServerController } from './mcptt-server.controller';

@Module({ controllers: [McpttServerController, ParticipatingController, ControllingController] })
export class McpttServerModule {}
