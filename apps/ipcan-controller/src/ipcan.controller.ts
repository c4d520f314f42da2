import { ipcan, type IpcanConfirmation, type IpcanRequest } from '@mcx/contracts';
import { type BenchLink, Handles, OpensBench } from '@mcx/service-kit';
import { Controller } from '@nestjs/common';
import { PlainIpNetwork } from './access-network';
import { IpcanBench } from './ipcan-bench';

@Controller()
export class IpcanController {
  @OpensBench()
  open(link: BenchLink): IpcanBench {
    return new IpcanBench(link, new PlainIpNetwork(link.config.network.access));
  }

  @Handles(ipcan.request)
  request(bench: IpcanBench, request: IpcanRequest): Promise<IpcanConfirmation> {
    return bench.request(request);
  }
}
