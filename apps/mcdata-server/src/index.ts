import type { NetworkFunction } from '@mcx/service-kit';
import { McdataServerModule } from './mcdata-server.module';

export const mcdataServerFunction: NetworkFunction = { name: 'mcdata-server', module: McdataServerModule };
