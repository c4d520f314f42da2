import { type HttpOutcome, type HttpRequest, kms, type ProvisionedKeys } from '@mcx/contracts';
import type { Kms } from '@mcx/mikey-sakke';
import { type BenchLink, type BenchState, Handles, OpensBench } from '@mcx/service-kit';
import { Controller } from '@nestjs/common';
import { KeyAuthority } from './key-authority';
import { KeyDomains } from './key-domains';
import { KeyManagementServer } from './key-management-server';

@Controller()
export class KmsController {
  private readonly domains = new KeyDomains();

  @OpensBench()
  async open(link: BenchLink): Promise<BenchState & KeyManagementServer> {
    const network = link.settings.live?.network ?? link.benchId;
    if (network !== link.benchId) {
      const authority = new KeyAuthority(link.ids.kms, await link.of(network).request(kms.secrets));
      return new KeyManagementServer(link, { authority, release: () => undefined });
    }
    return new KeyManagementServer(link, this.domains.join(link.ids.kms, link.config.parameters.px_MCX_TrK));
  }

  @Handles(kms.secrets)
  secrets({ authority }: KeyManagementServer): Kms {
    return authority.kms;
  }

  @Handles(kms.http)
  http(server: KeyManagementServer, request: HttpRequest): Promise<HttpOutcome> {
    return server.serve(request);
  }

  @Handles(kms.provision)
  provision({ authority }: KeyManagementServer, { uri }: { uri: string }): ProvisionedKeys {
    return { certificate: authority.certificate, keys: authority.keysOf(uri) };
  }
}
