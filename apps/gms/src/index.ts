import type { NetworkFunction } from '@mcx/service-kit';
import { Module } from '@nestjs/common';
import { GmsController } from './gms.controller';

@Module({ controllers: [GmsController] })
class GmsModule {}

export const gmsFunction: NetworkFunction = { name: 'gms', module: GmsModule };
