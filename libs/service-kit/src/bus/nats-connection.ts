import { connect, type ConnectionOptions, credsAuthenticator, type NatsConnection, NatsError } from 'nats';
import { reasonOf } from '../errors';
import { readSettingFile } from '../hosting/access';
import { type ServiceSettings, SetupError } from '../hosting/settings';

function parse(text: string): URL {
  const spelled = text.includes('://') ? text : `nats://${text}`;
  const url = URL.canParse(spelled) ? new URL(spelled) : undefined;
  // The text may hold a password, so it is not quoted.
  if (!url?.hostname || !['nats:', 'tls:'].includes(url.protocol))
    throw new SetupError('the NATS address must look like nats://HOST:PORT or tls://HOST:PORT');
  return url;
}

/** A URL may hold `user:password@` or `token@`, as it may for the other NATS tools. */
function credentialsOf(settings: ServiceSettings, [url]: URL[]): ConnectionOptions {
  const { MCX_NATS_CREDS: file, MCX_NATS_TOKEN: token, MCX_NATS_USER: user } = settings;
  if (file) return { authenticator: credsAuthenticator(readSettingFile('MCX_NATS_CREDS', file)) };
  if (token) return { token };
  if (user) return { user, pass: settings.MCX_NATS_PASSWORD };
  if (!url?.username) return {};
  const [name, pass] = [url.username, url.password].map(decodeURIComponent);
  return pass ? { user: name, pass } : { token: name };
}

/** Rejects with a SetupError if trying again cannot help. Once connected, it reconnects for ever. */
export async function openConnection(settings: ServiceSettings, name: string): Promise<NatsConnection> {
  const urls = settings.MCX_NATS_URL.split(',').map((each) => parse(each.trim()));
  const servers = urls.map(({ host }) => host);
  const ca = settings.MCX_NATS_CA && readSettingFile('MCX_NATS_CA', settings.MCX_NATS_CA).toString();
  const options: ConnectionOptions = {
    servers,
    name,
    ...credentialsOf(settings, urls),
    ...(ca ? { tls: { ca } } : urls.some(({ protocol }) => protocol === 'tls:') && { tls: {} }),
    maxReconnectAttempts: -1,
    reconnectTimeWait: 250,
    ignoreAuthErrorAbort: true,
    noAsyncTraces: true,
    pingInterval: (settings.MCX_LIVENESS_SECONDS * 1000) / 2,
  };
  try {
    return await connect(options);
  } catch (error) {
    if (error instanceof NatsError && error.isAuthError())
      throw new SetupError(`NATS at ${servers.join()} refuses the credentials`);
    throw new Error(`cannot reach NATS at ${servers.join()}: ${reasonOf(error)}`, { cause: error });
  }
}
