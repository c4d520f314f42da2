import { type HttpEvent, type HttpRequest, sipCore } from '@mcx/contracts';
import { type Action, action, equals, fieldAt } from '@mcx/engine';
import { httpPaths } from '@mcx/parameters';
import { header } from '@mcx/sip';
import { type Awaited, httpRequest, sipRequest } from '../exchange/awaited';
import type { Bench } from '../exchange/bench';
import type { Ue } from '../exchange/ue';
import { authenticationRequest, login, tokenRequest } from '../messages/http/identity';
import { kmsRequest } from '../messages/http/kms';
import { anonymous, get } from '../messages/http/request';
import { authenticatedRegister, carriesAuthorisation, initialRegister } from '../messages/sip/register';
import { resourceOf } from '../views/http-view';
import type { AccessLink } from './access-link';
import { Milestone } from './milestone';
import { WaivedStages } from './waived-stages';

const HTTP_PROCEDURE = 'table 5.3.2.3.1-1';

const at =
  (path: string) =>
  (request: HttpRequest): boolean =>
    resourceOf(request) === path;

const authentication = httpRequest(
  'authentication request',
  at(httpPaths.authorisation),
  authenticationRequest,
);
const credentials = httpRequest('login', at(httpPaths.login), login);
const token = (grant: Parameters<typeof tokenRequest>[1]): Awaited<HttpEvent> =>
  httpRequest('token request', at(httpPaths.token), (context) => tokenRequest(context, grant));

/** The first half of TS 37.579-1 5.3.2: SIP registration, with user authentication and keys beside it. */
export class Registration {
  /** Whether the REGISTER carried the service authorisation. */
  authorised = false;
  readonly waived: WaivedStages;
  private readonly attached = new Milestone();
  private readonly keysProvisioned = new Milestone();

  constructor(
    private readonly bench: Bench,
    private readonly link: AccessLink,
  ) {
    this.waived = new WaivedStages(bench);
  }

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
      await ue.performs(this.confirmRegistration());
      this.waived.registered.reach();
    });
  }

  /** Steps 1a1 to 10. */
  authenticateUser(): Action {
    const { parameters } = this.bench.config;
    const configurationPath = parameters.px_MCX_InitialConfigServer_UriPath;
    const configuration = httpRequest('initial configuration request', at(configurationPath), () =>
      get(equals(configurationPath), anonymous),
    );
    return this.bench.procedure(
      this.waived.title(
        'Initial configuration and user authentication',
        'initial-configuration',
        'user-authentication',
      ),
      HTTP_PROCEDURE,
      async (ue) => {
        await this.attached.reached;
        if (this.waived.has('user-authentication')) {
          await this.followLogin(ue);
          if (!this.waived.has('initial-configuration')) await ue.maySend([configuration], 0);
          return;
        }
        const first = await ue.sendsOneOf([configuration, authentication]);
        const { fields } = first.awaited === authentication ? first : await ue.sendsOneOf([authentication]);
        const challenge = (
          fieldAt(fields, 'query', 'code_challenge') ?? fieldAt(fields, 'form', 'code_challenge')
        )?.value;
        await this.enterCredentials(ue);
        const { response } = await ue.sends(credentials);
        const code =
          new URLSearchParams(header(response, 'Location')?.split('?').at(-1)).get('code') ?? undefined;
        await ue.sends(token({ code, challenge }));
      },
    );
  }

  /** Steps 11 to 14. */
  provisionKeys(): Action {
    const requests = {
      'KMS initialisation': httpPaths.kmsInit,
      'KMS key provisioning': httpPaths.kmsKeyProvision,
    };
    return this.bench.procedure(
      this.waived.title('KMS initialisation and key provisioning', 'kms'),
      HTTP_PROCEDURE,
      async (ue) => {
        for (const [name, path] of Object.entries(requests)) {
          const request = httpRequest(
            name,
            ({ target }) => target.includes(path),
            (context) => kmsRequest(context, path),
          );
          if (!(await this.waived.expect(ue, 'kms', request))) break;
        }
        this.keysProvisioned.reach();
      },
    );
  }

  private enterCredentials(ue: Ue): Promise<void> {
    const { px_MCX_User_A_username: username, px_MCX_User_A_password: password } =
      this.bench.config.parameters;
    return ue.userActs({ action: 'enterCredentials', username, password });
  }

  private async followLogin(ue: Ue): Promise<void> {
    const { waived } = this;
    if (await waived.expect(ue, 'user-authentication', authentication)) {
      await this.enterCredentials(ue);
      const entered = await ue.performs(waived.next('user-authentication', [credentials], { patient: true }));
      if (
        entered &&
        (await waived.expect(ue, 'user-authentication', token({ code: undefined, challenge: undefined })))
      )
        return;
    }
    waived.noteLoginLeftOut();
  }

  /** A run that keeps going comes here with a refused REGISTER too, after which nothing can work. */
  private confirmRegistration(): Action {
    const finding = {
      path: 'registration',
      expected: 'accepted',
      received: 'refused',
      clause: 'TS 24.229 5.4.1.2',
    };
    return action('Registration', async (scope) => {
      if (!(await this.bench.network.request(sipCore.isRegistered)))
        scope.fail({ message: 'REGISTER from the UE' }, finding);
    });
  }
}
