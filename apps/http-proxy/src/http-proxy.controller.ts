import { httpProxy, type HttpProxyEndpoints } from '@mcx/contracts';
import {
  type BenchLink,
  Environment,
  Handles,
  type HttpPorts,
  listenHttp,
  OpensBench,
  Pki,
} from '@mcx/service-kit';
import { Controller, Inject } from '@nestjs/common';
import { routeInitialConfiguration, routeProxied } from './routing';

type Ports = HttpPorts<'proxy' | 'initialConfigServer'>;

@Controller()
export class HttpProxyController {
  constructor(@Inject(Environment) private readonly environment: Environment) {}

  @OpensBench()
  async open(link: BenchLink): Promise<Ports> {
    const { network, parameters } = link.config;
    const pki = await Pki.of(this.environment);
    return listenHttp(link, {
      proxy: {
        port: parameters.px_MCX_HTTP_Proxy_Port,
        tls: await pki.serverContext(network.advertise),
        handle: (request) => routeProxied(link, request),
      },
      initialConfigServer: {
        port: parameters.px_MCX_InitialConfigServer_Port,
        handle: (request) => routeInitialConfiguration(link, request),
      },
    });
  }

  @Handles(httpProxy.endpoints)
  async endpoints({ proxy, initialConfigServer }: Ports): Promise<HttpProxyEndpoints> {
    const { caCertificate } = await Pki.of(this.environment);
    return { proxy: proxy.endpoint, initialConfigServer: initialConfigServer.endpoint, caCertificate };
  }
}
