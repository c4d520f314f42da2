import { Module } from '@nestjs/common';
import { LiveRelayController } from './live/live-relay.controller';
import { MediaRelayController } from './media-relay.controller';
import { PeersController } from './off-network/peers.controller';

@Module({ controllers: [MediaRelayController, PeersController, LiveRelayController] })
export class MediaRelayModule {}
