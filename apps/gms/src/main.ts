import { runStandalone } from '@mcx/service-kit';
import { gmsFunction } from '.';

await runStandalone(gmsFunction);
