import { Module } from '@nestjs/common';
import { McpttServerController } from './mcptt-server.controller';

@Module({ controllers: [McpttServerController] })
export class McpttServerModule {}
