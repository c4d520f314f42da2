import type { NetworkFunction } from '@mcx/service-kit';
import { IpcanModule } from './ipcan.module';

export const ipcanControllerFunction: NetworkFunction = { name: 'ipcan-controller', module: IpcanModule };
