import { type BearerMessage, mbmsRelay, type SrtpKey } from '@mcx/contracts';
import { Handles } from '@mcx/service-kit';
import type { Endpoint } from '@mcx/wire';
import { Controller } from '@nestjs/common';
import type { MediaBench } from '../media-bench';

@Controller()
export class MbmsController {
  @Handles(mbmsRelay.open)
  open({ mbms }: MediaBench, { address, key }: { address: string; key?: SrtpKey }): Promise<Endpoint> {
    return mbms.open(address, key);
  }

  @Handles(mbmsRelay.protectFloorControl)
  protectFloorControl({ mbms }: MediaBench, key: SrtpKey): void {
    mbms.floorKey = key;
  }

  @Handles(mbmsRelay.send)
  send({ mbms }: MediaBench, message: BearerMessage): void {
    mbms.send(message);
  }

  @Handles(mbmsRelay.speak)
  speak(bench: MediaBench, { over, ms }: { over: 'bearer' | 'unicast'; ms: number }): Promise<void> {
    return bench.speak(over, ms);
  }
}
