import { Module } from '@nestjs/common';
import { LiveRelayController } from './live/live-relay.controller';
import { MediaRelayController } from './media-relay.controller';

@Module({ controllers: [MediaRelayController, LiveRelayController] })
export class MediaRelayModule {}
