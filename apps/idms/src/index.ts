import type { NetworkFunction } from '@mcx/service-kit';
import { Module } from '@nestjs/common';
import { IdmsController } from './idms.controller';

@Module({ controllers: [IdmsController] })
class IdmsModule {}

export const idmsFunction: NetworkFunction = { name: 'idms', module: IdmsModule };
