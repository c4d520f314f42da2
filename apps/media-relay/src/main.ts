import { runStandalone } from '@mcx/service-kit';
import { mediaRelayFunction } from '.';

await runStandalone(mediaRelayFunction);
