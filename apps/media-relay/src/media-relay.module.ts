import { Module } from '@nestjs/common';
import { MediaRelayController } from './media-relay.controller';

@Module({ controllers: [MediaRelayController] })
export class MediaRelayModule {}
