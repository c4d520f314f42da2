import { type ConfigInput, resolveConfig } from '@mcx/parameters';
import { isLoopback, type NatsBroker, type Service, type ServiceContext } from '@mcx/service-kit';
import {
  apiAccessOf,
  type ApiServer,
  type BenchStatus,
  type LiveMessage,
  serveApi,
  serveConsole,
  startLab,
  type TestController,
} from '@mcx/test-controller';
import { catalogueOf, consolePages } from './console-options';
import { runTools } from './run-tools';

/** What a user needs to know to reach the lab. */
export interface LabDetails {
  readonly api: {
    readonly address: string;
    readonly port: number;
    readonly consolePort: number;
    readonly tls: boolean;
  };
  readonly benches: readonly BenchStatus[];
}

export interface LabServiceOptions {
  readonly input: ConfigInput;
  readonly controller: TestController;
  /** A folder, or JetStream. */
  readonly storage: string | NatsBroker;
  onLive(message: LiveMessage): void;
}

/** The lab with its listeners, the same in `mcx serve` and in a controller's own process. */
export async function startLabService(
  { environment, settings }: ServiceContext,
  { onLive, ...options }: LabServiceOptions,
): Promise<Service & { readonly details: LabDetails }> {
  const access = apiAccessOf(resolveConfig(options.input).api, settings);
  if (!access.tls && !isLoopback(access.bind))
    environment.logger.warn('the API has no TLS, so its token and the results cross the network in clear');
  const catalogue = catalogueOf();
  const running = await startLab({ ...options, environment, tools: runTools });
  const { lab } = running;
  const closing = new AbortController();
  let api: ApiServer | undefined;
  let web: ApiServer | undefined;
  const drain = async (forced: AbortSignal): Promise<void> => {
    await running.drain(forced);
    closing.abort();
    await api?.close();
    await web?.close();
  };
  const relayLive = async (): Promise<void> => {
    for await (const message of lab.watchLive(undefined, closing.signal)) onLive(message);
  };
  try {
    void relayLive();
    api = await serveApi(lab, access, environment);
    const { input } = options;
    const anyPort = (settings.MCX_API_CONSOLE_PORT ?? input.api?.consolePort) === undefined;
    const setup = { input, environment, tools: runTools };
    web = await serveConsole(lab, access, { ...setup, catalogue, pages: consolePages(), anyPort });
    await running.open();
    const details = {
      api: { address: access.bind, port: api.port, consolePort: web.port, tls: access.tls !== undefined },
      benches: await lab.benches(),
    };
    return { details, drain };
  } catch (error) {
    await drain(AbortSignal.abort());
    throw error;
  }
}
