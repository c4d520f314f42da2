import { liveRelay, type OfLeg, type Outlet, type Speech } from '@mcx/contracts';
import type { OutgoingMediaControl } from '@mcx/media-control';
import { Handles } from '@mcx/service-kit';
import { Controller } from '@nestjs/common';
import type { MediaBench } from '../media-bench';

@Controller()
export class LiveRelayController {
  @Handles(liveRelay.route)
  route({ distributor }: MediaBench, { leg, outlets }: OfLeg & { outlets: readonly Outlet[] }): void {
    distributor?.route(leg, outlets);
  }

  /** The call may have ended while the message was on the bus. */
  @Handles(liveRelay.sendFloor)
  sendFloor({ control }: MediaBench, message: OutgoingMediaControl): void {
    if (control.running) control.send(message);
  }

  @Handles(liveRelay.play)
  play({ distributor }: MediaBench, speech: Speech): void {
    distributor?.play(speech);
  }

  @Handles(liveRelay.playBack)
  playBack({ distributor }: MediaBench, { leg }: OfLeg): void {
    distributor?.playBack(leg);
  }

  @Handles(liveRelay.stopPlayBack)
  stopPlayBack({ distributor }: MediaBench): void {
    distributor?.stopPlayBack();
  }
}
