import type { NetworkFunction } from '@mcx/service-kit';
import { MediaRelayModule } from './media-relay.module';

export const mediaRelayFunction: NetworkFunction = { name: 'media-relay', module: MediaRelayModule };
