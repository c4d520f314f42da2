import type { NetworkFunction } from '@mcx/service-kit';
import { SipCoreModule } from './sip-core.module';

export const sipCoreFunction: NetworkFunction = { name: 'sip-core', module: SipCoreModule };
