import { runStandalone } from '@mcx/service-kit';
import { cmsFunction } from '.';

await runStandalone(cmsFunction);
