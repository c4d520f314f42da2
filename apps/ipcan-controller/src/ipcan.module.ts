import { Module } from '@nestjs/common';
import { IpcanController } from './ipcan.controller';

@Module({ controllers: [IpcanController] })
export class IpcanModule {}
