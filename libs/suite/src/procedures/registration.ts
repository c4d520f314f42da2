import type { HttpRequest } from '@mcx/contracts';
import { type Action, equals, fieldAt } from '@mcx/engine';
import { httpPaths } from '@mcx/parameters';
import { header } from '@mcx/sip';
import { httpRequest, sipRequest } from '../exchange/awaited';
import type { Bench } from '../exchange/bench';
import { authenticationRequest, login, tokenRequest } from '../messages/http/identity';
import { kmsRequest } from '../messages/http/kms';
import { anonymous, get } from '../messages/http/request';
import { authenticatedRegister, carriesAuthorisation, initialRegister } from '../messages/sip/register';
import { resourceOf } from '../views/http-view';
import type { AccessLink } from './access-link';
import { Milestone } from './milestone';

const HTTP_PROCEDURE = 'table 5.3.2.3.1-1';

const at =
  (path: string) =>
  (request: HttpRequest): boolean =>
    resourceOf(request) === path;

/** The first half of TS 37.579-1 5.3.2: SIP registration, with user authentication and keys beside it. */
export class Registration {
  /** Whether the REGISTER carried the service authorisation. */
  authorised = false;
  private readonly attached = new Milestone();
  private readonly keysProvisioned = new Milestone();

  constructor(
    private readonly bench: Bench,
    private readonly link: AccessLink,
  ) {}

  switchOnAndRegister(): Action {
    return this.bench.procedure('Switch on and register', 'table 5.3.2.4.1-1', async (ue) => {
      await ue.performs(this.link.attach());
      this.attached.reach();
      // A UE may hold back either REGISTER until it has its token and keys.
      const patience = { after: this.keysProvisioned.reached };
      await ue.sendsOneOf([sipRequest('REGISTER', initialRegister)], patience);
      const answer = sipRequest('REGISTER', (context, { evidence: { digest } }) =>
        authenticatedRegister(context, {
          digest: digest?.expected,
          resynchronisation: digest?.resynchronised,
        }),
      );
      let received = await ue.sendsOneOf([answer], patience);
      if (received.event.evidence.digest?.resynchronised) received = await ue.sendsOneOf([answer], patience);
      this.authorised = carriesAuthorisation(received.fields);
    });
  }

  /** Steps 1a1 to 10. */
  authenticateUser(): Action {
    const { parameters } = this.bench.config;
    const configurationPath = parameters.px_MCX_InitialConfigServer_UriPath;
    const configuration = httpRequest('initial configuration request', at(configurationPath), () =>
      get(equals(configurationPath), anonymous),
    );
    const authentication = httpRequest(
      'authentication request',
      at(httpPaths.authorisation),
      authenticationRequest,
    );
    return this.bench.procedure(
      'Initial configuration and user authentication',
      HTTP_PROCEDURE,
      async (ue) => {
        await this.attached.reached;
        const first = await ue.sendsOneOf([configuration, authentication]);
        const { fields } = first.awaited === authentication ? first : await ue.sendsOneOf([authentication]);
        const challenge = (
          fieldAt(fields, 'query', 'code_challenge') ?? fieldAt(fields, 'form', 'code_challenge')
        )?.value;
        const { px_MCX_User_A_username: username, px_MCX_User_A_password: password } = parameters;
        await ue.userActs({ action: 'enterCredentials', username, password });
        const { response } = await ue.sends(httpRequest('login', at(httpPaths.login), login));
        const code =
          new URLSearchParams(header(response, 'Location')?.split('?').at(-1)).get('code') ?? undefined;
        await ue.sends(
          httpRequest('token request', at(httpPaths.token), (context) =>
            tokenRequest(context, { code, challenge }),
          ),
        );
      },
    );
  }

  /** Steps 11 to 14. */
  provisionKeys(): Action {
    const requests = {
      'KMS initialisation': httpPaths.kmsInit,
      'KMS key provisioning': httpPaths.kmsKeyProvision,
    };
    return this.bench.procedure('KMS initialisation and key provisioning', HTTP_PROCEDURE, async (ue) => {
      for (const [name, path] of Object.entries(requests)) {
        await ue.sends(
          httpRequest(
            name,
            ({ target }) => target.includes(path),
            (context) => kmsRequest(context, path),
          ),
        );
      }
      this.keysProvisioned.reach();
    });
  }
}
