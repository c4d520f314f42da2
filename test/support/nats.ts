import { goTool } from './prerequisites';
import { containerOr, startServer } from './server-fixture';

const binary = goTool('nats-server');

export const natsServer = containerOr(binary);

/** With JetStream. `extraArgs` are those of nats-server, such as `--user`. */
export async function startNats(...extraArgs: string[]) {
  const server = await startServer({
    image: 'nats:2',
    binary,
    ports: ['client'],
    args: ({ address, ports, directory }) => [
      ...['--jetstream', '--store_dir', directory, '--addr', address, '--port', String(ports.client)],
      ...extraArgs,
    ],
    ready: /Server is ready/,
  });
  return { ...server, url: `nats://${server.host}:${server.ports.client}` };
}
