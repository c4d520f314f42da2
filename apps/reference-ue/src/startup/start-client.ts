import { Icsi, MediaType, writePocSettings } from '@mcx/bodies';
import type { Account, Client } from '../client';
import type { Device } from '../device';
import { Keyring } from '../security/keyring';
import { ProtectedLink } from '../security/protected-link';
import { infoPart } from '../services/parts';
import { FOREVER } from '../sip/headers';
import { register, REGISTRATION_SECONDS } from '../sip/registration';
import { Subscription } from '../sip/subscription';
import { type Body, UserAgent } from '../sip/user-agent';
import { followConfiguration, followGroups } from './document-subscriptions';
import { Documents } from './documents';
import { HttpClient } from './http-client';
import { fetchInitialConfiguration } from './initial-configuration';
import { provisionKeys } from './key-provisioning';
import { type Credentials, logIn } from './login';

/** Authenticates the user and registers the UE. */
export async function signOn(device: Device, credentials: Promise<Credentials>): Promise<Client> {
  const { reorderedStartup, authoriseInRegister } = device.behaviour.choices;
  const http = new HttpClient(device);
  const sip = new UserAgent(device);
  const registersFirst = reorderedStartup && !authoriseInRegister;
  if (registersFirst) await enterIms(device, sip);
  const account = await authenticate(device, http, credentials);
  if (!registersFirst)
    await enterIms(device, sip, authoriseInRegister ? registerBody(device, account) : undefined);
  return { ...device, ...account, sip, documents: new Documents(http, account) };
}

/** Configuration comes first, since the user profile names both its own index and the groups. */
export async function enterService(client: Client): Promise<void> {
  await followConfiguration(client);
  const steps = [publishSettings, followGroups];
  for (const step of client.behaviour.choices.reorderedStartup ? steps.reverse() : steps) await step(client);
}

async function authenticate(
  device: Device,
  http: HttpClient,
  credentials: Promise<Credentials>,
): Promise<Account> {
  const configuration = await fetchInitialConfiguration(device, http);
  const login = await logIn(device, http, configuration, credentials);
  const keyring = new Keyring(device, await provisionKeys(device, http, configuration, login));
  const csk = keyring.create('csk', configuration.serverUri);
  const server = new ProtectedLink(device, configuration, login.userId, csk);
  return { ...login, configuration, keyring, server };
}

async function enterIms(device: Device, sip: UserAgent, body?: Body): Promise<void> {
  await register(device, sip, body);
  if (device.provisioning.quirks['no-reg-event-subscription']) return;
  // TS 24.229 5.1.1.3.
  const options = { uri: sip.publicId, event: 'reg', accept: 'application/reginfo+xml' };
  device.lifetime.run(() => new Subscription(sip, { ...options, expires: REGISTRATION_SECONDS }).start());
}

/** TS 24.379 7.2.1. An MCData client gives no client ID here. */
function registerBody({ service, clientId }: Device, { server, accessToken }: Account): Body {
  const info = { accessToken, ...(service === 'mcptt' && { clientId }) };
  return server.protect('REGISTER', [infoPart(service, info), server.upload]);
}

/** TS 24.379 7.2.2, or 7.2.3 if the REGISTER has authorised the service. */
async function publishSettings(client: Client): Promise<void> {
  const { sip, server, service, configuration, userId, clientId, accessToken, provisioning } = client;
  const { authoriseInRegister, multiplexing } = client.behaviour.choices;
  const entity = {
    id: clientId,
    answerMode: 'automatic' as const,
    userProfileIndex: client.documents.profileIndex,
    ...(service === 'mcptt' &&
      !provisioning.quirks['no-multiplex-support'] && { multiplexSupport: multiplexing }),
  };
  await sip.request(sip.newDialog(configuration.serverUri), 'PUBLISH', {
    headers: [
      ['Event', 'poc-settings'],
      ['Expires', FOREVER],
      ['P-Preferred-Service', Icsi[service]],
    ],
    body: server.protect('PUBLISH', [
      infoPart(service, authoriseInRegister ? { requestUri: userId, clientId } : { accessToken, clientId }),
      { type: MediaType.pocSettings, xml: writePocSettings({ entities: [entity] }) },
      !authoriseInRegister && server.upload,
    ]),
  });
}
