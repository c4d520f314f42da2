import { Module } from '@nestjs/common';
import { McdataServerController } from './mcdata-server.controller';

@Module({ controllers: [McdataServerController] })
export class McdataServerModule {}
