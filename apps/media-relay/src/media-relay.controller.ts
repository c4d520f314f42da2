import { type MediaControlCommand, type MediaPlane, mediaRelay } from '@mcx/contracts';
import { type BenchLink, Handles, OpensBench } from '@mcx/service-kit';
import { Controller } from '@nestjs/common';
import { MediaBench, type MediaEndpoints } from './media-bench';
import { openMediaPorts } from './media-ports';

@Controller()
export class MediaRelayController {
  @OpensBench()
  async open(link: BenchLink): Promise<MediaBench> {
    return new MediaBench(link, await openMediaPorts(link));
  }

  @Handles(mediaRelay.endpoints)
  endpoints(bench: MediaBench): MediaEndpoints {
    return bench.endpoints;
  }

  @Handles(mediaRelay.configure)
  configure(bench: MediaBench, plane: MediaPlane): Promise<void> {
    return bench.configure(plane);
  }

  @Handles(mediaRelay.send)
  send(bench: MediaBench, command: MediaControlCommand): void {
    bench.send(command);
  }
}
