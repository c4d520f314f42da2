import { runStandalone } from '@mcx/service-kit';
import { httpProxyFunction } from '.';

await runStandalone(httpProxyFunction);
