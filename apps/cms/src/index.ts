import type { NetworkFunction } from '@mcx/service-kit';
import { Module } from '@nestjs/common';
import { CmsController } from './cms.controller';

@Module({ controllers: [CmsController] })
class CmsModule {}

export const cmsFunction: NetworkFunction = { name: 'cms', module: CmsModule };
