import { once } from 'node:events';
import { connect } from 'node:net';
import { resolveConfig } from '@mcx/parameters';
import { afterEach, expect, it, onTestFinished, vi } from 'vitest';
import { PortLimits } from './port-limits';
import { MAX_CONNECTIONS, type TcpConnection, TcpPort } from './tcp-port';

afterEach(() => vi.restoreAllMocks());

function benchLink(messageRate: number) {
  const reports = [];
  const link = {
    name: 'sip-core',
    config: resolveConfig({ version: 1, limits: { messageRate } }),
    placement: { listen: (port, bind) => bind(port) },
    publish: (event) => event.kind === 'overLimit' && reports.push(event),
  };
  return { link, reports };
}

async function listen(messageRate = 1000) {
  const { link, reports } = benchLink(messageRate);
  const port = await TcpPort.open(link, 0);
  onTestFinished(() => port.close());
  let accepted: (connection: TcpConnection) => void;
  port.onConnection((connection) => accepted(connection));
  async function open() {
    const ue = connect(port.endpoint.port, '127.0.0.1').on('error', () => {});
    onTestFinished(() => void ue.destroy());
    const closed = new Promise((resolve) => ue.once('close', resolve));
    return { ue, closed, connection: await new Promise<TcpConnection>((resolve) => (accepted = resolve)) };
  }
  return { open, reports };
}

it('admits a burst of two seconds and then the rate, and reports every ten seconds', () => {
  const now = vi.spyOn(performance, 'now').mockReturnValue(0);
  const { link, reports } = benchLink(100);
  const limits = new PortLimits(link, 'UDP port 5060');
  const admittedAt = (ms: number) => {
    now.mockReturnValue(ms);
    return Array.from({ length: 1000 }).filter(() => limits.admit(1)).length;
  };
  expect([0, 500, 9000].map(admittedAt)).toEqual([200, 50, 200]);
  expect(reports).toMatchObject([
    { expected: 'at most 100 messages a second', received: 'more on UDP port 5060 of sip-core' },
  ]);
  admittedAt(10_000);
  expect(reports).toHaveLength(2);
});

it('closes a connection that exceeds the rate, having read no more than the burst', async () => {
  vi.spyOn(performance, 'now').mockReturnValue(0);
  const { open, reports } = await listen(100);
  const { ue, closed, connection } = await open();
  let read = 0;
  connection.onData((chunk) => (read += chunk.length));
  ue.resume().write(Buffer.alloc(1_000_000));
  await closed;
  expect(read).toBeLessThanOrEqual(200 * 1500);
  expect(reports).toMatchObject([{ limit: 'message rate' }]);
});

it('closes the oldest connection for one too many', async () => {
  const { open, reports } = await listen();
  const oldest = await open();
  oldest.ue.resume();
  for (let count = 1; count < MAX_CONNECTIONS; count++) await open();
  expect(reports).toEqual([]);

  const newest = await open();
  await oldest.closed;
  expect(reports).toMatchObject([{ limit: 'connections', expected: 'at most 64 open' }]);
  newest.connection.send(Buffer.from('served'));
  expect(String(await once(newest.ue, 'data'))).toBe('served');
});

it('gives up on a UE that does not read', async () => {
  const { open, reports } = await listen();
  const { connection } = await open();
  const closed = new Promise<void>((resolve) => connection.onClose(resolve));
  const mebibyte = Buffer.alloc(2 ** 20);
  for (let count = 0; count < 64; count++) connection.send(mebibyte);
  await closed;
  expect(reports).toMatchObject([{ limit: 'unread data' }]);
});
