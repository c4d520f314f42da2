import type { NetworkFunction } from '@mcx/service-kit';
import { SipCoreModule } from './sip-core.module';

export const sipCoreFunction: NetworkFunction = { name: 'sip-core', module: SipCoreModule };
export { entriesOf as xfrmEntriesOf } from './ipsec/xfrm-entries';
