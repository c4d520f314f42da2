// The entry point of dist/test-controller.js. It is here because a controller also plays the reference UE.
import { runService } from '@mcx/service-kit';
import { type LiveMessage, startController } from '@mcx/test-controller';
import { loadConfigInput } from './load-config';
import { printLiveFindings } from './serve/announce';
import { startLabService } from './serve/lab-service';

await runService('test-controller', async (context) => {
  const { environment, settings, nats } = context;
  if (!nats) throw new Error('a controller of its own needs NATS');
  const logFindings = ({ bench, kind, findings }: LiveMessage): void => {
    if (findings.length > 0) environment.logger.info({ bench, kind, findings }, 'live findings');
  };
  const input = await loadConfigInput(settings.MCX_CONFIG);
  const { controller, close } = await startController(environment);
  // Forked by `mcx serve`, it shares the user's terminal.
  const onLive = process.connected ? printLiveFindings : logFindings;
  const { details, drain } = await startLabService(context, { input, controller, storage: nats, onLive });
  return { details, drain: (forced) => drain(forced).then(close) };
});
