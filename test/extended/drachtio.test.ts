// What holds without a drachtio-server. test/lab/drachtio.test.ts has a real one.
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { expect, it, onTestFinished } from 'vitest';
import { freePorts } from '../support/free-ports';
import { configFile, mcx, mcxRun } from '../support/mcx';

const secret = 'not-for-reports';
const network = (adminPort: number, sipPort = adminPort + 1) => ({
  sipPort,
  drachtio: { admin: `127.0.0.1:${adminPort}`, secret },
});

/** Gives this reply to the first command, in the framing of the admin protocol. */
async function adminPortReplying(reply: string) {
  const server = createServer((socket) =>
    socket.once('data', (command) => {
      const text = `id|response|${/#([^|]+)/.exec(command.toString())![1]}|${reply}`;
      socket.write(`${text.length}#${text}`);
    }),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return (server.address() as AddressInfo).port;
}

it('lists the cases that the server cannot carry, with the reason', async () => {
  const config = configFile({ network: network(await freePorts(2)) });
  const { stdout } = await mcx([
    'list',
    '5.1',
    '6.1.1.5',
    '6.1.1.6',
    '6.1.4.MCData',
    '--json',
    '--config',
    config,
  ]);
  const rows: { id: string; reason?: string }[] = JSON.parse(stdout);
  expect(Object.fromEntries(rows.map(({ id, reason }) => [id, reason ?? 'runs']))).toEqual({
    '5.1.MCPTT': 'runs',
    '5.1.MCData': 'runs',
    '6.1.1.5.MCPTT': expect.stringContaining('REFER outside a dialog'),
    '6.1.1.6.MCPTT': 'runs',
    '6.1.4.MCData': expect.stringContaining('NUL in a body'),
  });
});

it('ends a case as an error if the server is down, and records the front end but not its secret', async () => {
  const port = await freePorts(2);
  const config = configFile({ network: network(port) });
  const { code, results } = await mcxRun(['5.1', '6.1.4.MCData', '--parallel', '2', '--config', config]);
  const down = {
    verdict: 'error',
    reason: expect.stringContaining(`drachtio-server at 127.0.0.1:${port} cannot be reached: ECONNREFUSED`),
  };
  expect(results.cases).toMatchObject([
    down,
    down,
    { verdict: 'not-applicable', reason: expect.stringContaining('NUL') },
  ]);
  expect(results).toMatchObject({
    conformance: false,
    frontEnd: { name: 'drachtio', unobserved: expect.arrayContaining(['malformed SIP']) },
  });
  expect(JSON.stringify(results)).not.toContain(secret);
  expect(code).toBe(3);
});

it.for([
  ['NO|incorrect secret', 'refused network.drachtio.secret'],
  ['OK|udp/127.0.0.1:7,tcp/127.0.0.1:7|v0.9.10', 'but on udp/127.0.0.1:7, tcp/127.0.0.1:7'],
])('names the cause if the server replies %s', async ([reply, cause]) => {
  const config = configFile({ network: network(await adminPortReplying(reply), await freePorts()) });
  const { results } = await mcxRun(['5.1.MCPTT', '--config', config]);
  expect(results.cases).toMatchObject([{ verdict: 'error', reason: expect.stringContaining(cause) }]);
});

it('refuses a server without its SIP port, and one that two benches share', async () => {
  const { drachtio } = network(await freePorts());
  const benches = [{ name: 'a', network: { sipPort: 5060 } }, { name: 'b' }];
  const { code, stderr } = await mcx(['list', '--config', configFile({ network: { drachtio }, benches })]);
  expect(code).toBe(2);
  expect(stderr).toContain('needs network.sipPort');
  expect(stderr).toContain('is the server of benches a and b');
});
