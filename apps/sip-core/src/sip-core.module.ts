import { Module } from '@nestjs/common';
import { SipCoreController } from './sip-core.controller';

@Module({ controllers: [SipCoreController] })
export class SipCoreModule {}
