import { cms, type HttpOutcome, type HttpRequest, type SipDelivery } from '@mcx/contracts';
import { type BenchLink, Handles, OpensBench } from '@mcx/service-kit';
import { Controller } from '@nestjs/common';
import { ConfigurationServer } from './configuration-server';

@Controller()
export class CmsController {
  @OpensBench()
  open(link: BenchLink): ConfigurationServer {
    return new ConfigurationServer(link);
  }

  @Handles(cms.initialConfiguration)
  async initialConfiguration(server: ConfigurationServer, request: HttpRequest): Promise<HttpOutcome> {
    return { response: await server.getInitialConfiguration(request), evidence: {} };
  }

  @Handles(cms.http)
  http(server: ConfigurationServer, request: HttpRequest): Promise<HttpOutcome> {
    return server.get(request);
  }

  @Handles(cms.deliverSip)
  deliverSip(server: ConfigurationServer, delivery: SipDelivery): Promise<void> {
    return server.deliver(delivery);
  }
}
