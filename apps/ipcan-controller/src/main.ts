import { runStandalone } from '@mcx/service-kit';
import { ipcanControllerFunction } from '.';

await runStandalone(ipcanControllerFunction);
