import { runStandalone } from '@mcx/service-kit';
import { mcdataServerFunction } from '.';

await runStandalone(mcdataServerFunction);
