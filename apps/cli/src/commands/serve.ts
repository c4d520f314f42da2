import { join } from 'node:path';
import { benchesOf, type ConfigInput, resolveConfig } from '@mcx/parameters';
import { hostService } from '@mcx/service-kit';
import { startApplications } from '../embedded-testbed';
import { ExitCode, UsageError } from '../exit';
import { loadConfigInput, printAdvice } from '../load-config';
import { announce, printLiveFindings } from '../serve/announce';
import { serveDistributed } from '../serve/distributed';
import { startLabService } from '../serve/lab-service';

export interface ServeOptions {
  readonly config?: string;
  readonly out?: string;
  readonly nats?: string;
}

const serveEmbedded = (input: ConfigInput, out: string | undefined): Promise<void> =>
  hostService('mcx', 'in-process', async (context) => {
    const port = context.settings.MCX_API_PORT ?? resolveConfig(input).api.port;
    const storage = out ?? join('results', `lab-${port}`);
    const { controller, close } = await startApplications(context.environment);
    const { details, drain } = await startLabService(context, {
      input,
      controller,
      storage,
      onLive: printLiveFindings,
    }).catch((error: Error) => close().then(() => Promise.reject(error)));
    announce(details, storage);
    return { details, drain: (forced) => drain(forced).then(close) };
  });

export async function serve({ config, out, nats }: ServeOptions): Promise<ExitCode> {
  if (nats !== undefined && out !== undefined)
    throw new UsageError('--out does not go with --nats, which keeps the results in JetStream');
  const input = await loadConfigInput(config);
  for (const bench of benchesOf(input)) printAdvice(bench.config);
  await (nats === undefined ? serveEmbedded(input, out) : serveDistributed(nats, input, config));
  return ExitCode.Passed;
}
