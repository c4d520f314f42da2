import type { Config } from '@mcx/parameters';
import {
  isLoopback,
  type ServiceSettings,
  SetupError,
  type TlsIdentity,
  tlsIdentityOf,
} from '@mcx/service-kit';

/** Where the lab listens for its users, and what it asks of them. */
export interface ApiAccess {
  readonly bind: string;
  readonly port: number;
  readonly consolePort: number;
  readonly token?: string;
  readonly tls?: TlsIdentity;
}

/** The environment goes before the file, so that secrets can stay out of it. */
export function apiAccessOf(api: Config['api'], settings: ServiceSettings): ApiAccess {
  const {
    MCX_API_BIND: bind = api.bind,
    MCX_API_PORT: port = api.port,
    MCX_API_CONSOLE_PORT: consolePort = api.consolePort,
    MCX_API_TOKEN: token = api.token,
  } = settings;
  if (token === undefined && !isLoopback(bind))
    throw new SetupError(
      `the API on ${bind} is open to other machines, so it needs api.token or MCX_API_TOKEN`,
    );
  if (token !== undefined && !/^[!-~]+$/.test(token))
    throw new SetupError('MCX_API_TOKEN must be printable ASCII without spaces or a line end');
  const pem = api.certificate === undefined ? undefined : Buffer.from(api.certificate);
  return {
    bind,
    port,
    consolePort,
    token,
    tls: tlsIdentityOf(settings, 'API') ?? (pem && { cert: pem, key: pem }),
  };
}
