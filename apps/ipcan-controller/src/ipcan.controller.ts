import { ipcan, type IpcanConfirmation, type IpcanRequest, type SrtpConnection } from '@mcx/contracts';
import { type BenchLink, Handles, OpensBench } from '@mcx/service-kit';
import { Controller } from '@nestjs/common';
import { PlainIpNetwork } from './access-network';
import { IpcanBench } from './ipcan-bench';
import { RadioSimulator } from './radio/radio-simulator';

@Controller()
export class IpcanController {
  @OpensBench()
  async open(link: BenchLink): Promise<IpcanBench> {
    const { access, radio } = link.config.network;
    const network = radio.address
      ? await RadioSimulator.open(link, radio.address)
      : new PlainIpNetwork(access);
    return new IpcanBench(link, network);
  }

  @Handles(ipcan.configureSrtp)
  configureSrtp(bench: IpcanBench, connections: readonly SrtpConnection[]): Promise<void> {
    return bench.configureSrtp(connections);
  }

  @Handles(ipcan.request)
  request(bench: IpcanBench, request: IpcanRequest): Promise<IpcanConfirmation> {
    return bench.request(request);
  }
}
