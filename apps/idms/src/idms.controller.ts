import { idms, type TokenCheck } from '@mcx/contracts';
import { type BenchLink, Environment, Handles, OpensBench, Pki } from '@mcx/service-kit';
import { Controller, Inject } from '@nestjs/common';
import { IdentityServer, type IdmsEndpoints } from './identity-server';

@Controller()
export class IdmsController {
  constructor(@Inject(Environment) private readonly environment: Environment) {}

  @OpensBench()
  async open(link: BenchLink): Promise<IdentityServer> {
    return IdentityServer.open(link, await Pki.of(this.environment));
  }

  @Handles(idms.endpoints)
  endpoints(server: IdentityServer): IdmsEndpoints {
    return server.endpoints;
  }

  @Handles(idms.checkToken)
  checkToken(server: IdentityServer, { token }: { token: string }): TokenCheck {
    return server.tokens.check(token);
  }
}
