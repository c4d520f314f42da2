import { runStandalone } from '@mcx/service-kit';
import { kmsFunction } from '.';

await runStandalone(kmsFunction);
