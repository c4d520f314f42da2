import { runStandalone } from '@mcx/service-kit';
import { idmsFunction } from '.';

await runStandalone(idmsFunction);
