import { runStandalone } from '@mcx/service-kit';
import { mcpttServerFunction } from '.';

await runStandalone(mcpttServerFunction);
