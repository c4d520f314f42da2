import type { NetworkFunction } from '@mcx/service-kit';
import { McpttServerModule } from './mcptt-server.module';

export const mcpttServerFunction: NetworkFunction = { name: 'mcptt-server', module: McpttServerModule };
