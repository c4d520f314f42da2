import type { NetworkFunction } from '@mcx/service-kit';
import { Module } from '@nestjs/common';
import { HttpProxyController } from './http-proxy.controller';

@Module({ controllers: [HttpProxyController] })
class HttpProxyModule {}

export const httpProxyFunction: NetworkFunction = { name: 'http-proxy', module: HttpProxyModule };
