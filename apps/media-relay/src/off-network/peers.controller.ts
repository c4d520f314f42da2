import { type PeerAddresses, peers } from '@mcx/contracts';
import type { OutgoingMediaControl } from '@mcx/media-control';
import type { MonpMessage } from '@mcx/monp';
import { Handles, nowUs } from '@mcx/service-kit';
import type { Endpoint } from '@mcx/wire';
import { Controller } from '@nestjs/common';
import type { MediaBench } from '../media-bench';

@Controller()
export class PeersController {
  @Handles(peers.open)
  open(bench: MediaBench): Promise<PeerAddresses> {
    return bench.peers.open();
  }

  @Handles(peers.now)
  now(): number {
    return nowUs();
  }

  @Handles(peers.sendMonp)
  sendMonp(bench: MediaBench, message: MonpMessage): void {
    bench.peers.sendMonp(message);
  }

  @Handles(peers.sendFloor)
  sendFloor(bench: MediaBench, { message, to }: { message: OutgoingMediaControl; to?: Endpoint }): void {
    bench.peers.sendFloor(message, to);
  }

  @Handles(peers.speak)
  speak(bench: MediaBench, { to }: { to?: Endpoint }): void {
    bench.peers.speak(to);
  }
}
