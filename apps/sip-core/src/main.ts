import { runStandalone } from '@mcx/service-kit';
import { sipCoreFunction } from '.';

await runStandalone(sipCoreFunction);
