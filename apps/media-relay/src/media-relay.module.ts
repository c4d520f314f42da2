import { Module } from '@nestjs/common';
import { LiveRelayController } from './live/live-relay.controller';
import { MbmsController } from './mbms/mbms.controller';
import { MediaRelayController } from './media-relay.controller';
import { PeersController } from './off-network/peers.controller';

@Module({ controllers: [MediaRelayController, PeersController, MbmsController, LiveRelayController] })
export class MediaRelayModule {}
