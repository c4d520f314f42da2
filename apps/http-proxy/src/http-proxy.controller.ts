import { httpProxy, type HttpProxyEndpoints } from '@mcx/contracts';
import { listenersOf, trustedCertificates } from '@mcx/parameters';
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

type Proxy = HttpPorts<'proxy' | 'initialConfigServer'> & { readonly caCertificate: string };

@Controller()
export class HttpProxyController {
  constructor(@Inject(Environment) private readonly environment: Environment) {}

  @OpensBench()
  async open(link: BenchLink): Promise<Proxy> {
    const { proxy, initialConfigServer } = listenersOf(link.config);
    const pki = await Pki.of(this.environment);
    const ports = await listenHttp(link, {
      proxy: {
        ...proxy,
        tls: await pki.serverContext(proxy, link.config.parameters.px_MCX_TLS_CipherSuite),
        handle: (request) => routeProxied(link, request),
      },
      initialConfigServer: {
        ...initialConfigServer,
        handle: (request) => routeInitialConfiguration(link, request),
      },
    });
    return { ...ports, caCertificate: trustedCertificates(link.config, pki.caCertificate) };
  }

  @Handles(httpProxy.endpoints)
  endpoints({ proxy, initialConfigServer, caCertificate }: Proxy): HttpProxyEndpoints {
    return { proxy: proxy.endpoint, initialConfigServer: initialConfigServer.endpoint, caCertificate };
  }
}
