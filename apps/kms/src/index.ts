import type { NetworkFunction } from '@mcx/service-kit';
import { Module } from '@nestjs/common';
import { KmsController } from './kms.controller';

@Module({ controllers: [KmsController] })
class KmsModule {}

export const kmsFunction: NetworkFunction = { name: 'kms', module: KmsModule };
