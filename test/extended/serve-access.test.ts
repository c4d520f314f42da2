import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { RemoteLab } from '@mcx/test-controller';
import { expect, it, onTestFinished } from 'vitest';
import { deviceBench, eventOf, resultsOf, startServe } from '../support/lab';
import { mcx, scratch } from '../support/mcx';
import { loopbackIdentity } from '../support/tls-identity';

it('serves by TLS, and only those who have the token', async () => {
  const { ca, cert, key } = await loopbackIdentity();
  const client = { token: 'sesame', tls: { ca: readFileSync(ca) } };
  const env = { MCX_API_TOKEN: 'sesame', MCX_API_TLS_CERT: cert, MCX_API_TLS_KEY: key };
  const server = await startServe({}, [], { env, client });
  onTestFinished(async () => void (await server.stop()));

  expect(await server.lab.benches()).toMatchObject([{ name: 'default', state: 'idle' }]);
  for (const [options, code] of [
    [{ ...client, token: 'barley' }, 'unauthenticated'],
    [{ tls: client.tls }, 'unauthenticated'],
    [{ token: client.token }, 'unavailable'],
  ] as const) {
    const lab = await RemoteLab.at(server.address, options);
    await expect(lab.runs()).rejects.toMatchObject({ code });
    await expect(lab.watchLive(undefined, new AbortController().signal).next()).rejects.toMatchObject({
      code,
    });
    lab.close();
  }
  const attach = ['run', '--server', server.address, '--ca', ca, '--attach', 'none'];
  expect(await mcx(attach, { env: { MCX_API_TOKEN: 'sesame' } })).toMatchObject({
    code: 2,
    stderr: 'mcx: there is no run none\n',
  });
});

it('ends the run that it was killed in, takes up the queue, and forgets runs past their retention', async () => {
  const out = scratch();
  const config = { benches: [await deviceBench('radio')] };
  const serve = async (api = {}) => {
    const server = await startServe({ ...config, api }, ['--out', out]);
    onTestFinished(async () => void (await server.stop()));
    return server;
  };
  const order = { bench: 'radio', selectors: ['5.1.MCPTT'] };
  const first = await serve();
  const running = await first.lab.start(order);
  await eventOf(first.lab, running.id, 'prompt');
  const waiting = await first.lab.start(order);
  await first.stop('SIGKILL');

  const second = await serve();
  expect((await resultsOf(second.lab, running.id)).cases).toMatchObject([
    { verdict: 'error', reason: expect.stringContaining('controller') },
  ]);
  await eventOf(second.lab, waiting.id, 'prompt');
  await second.stop();
  const kept = JSON.parse(readFileSync(join(out, 'results', waiting.id, 'results.json'), 'utf8'));
  expect(kept.cases).toMatchObject([{ verdict: 'error', reason: 'the lab was shut down' }]);

  const third = await serve({ retentionDays: 1e-9 });
  expect(await third.lab.runs()).toEqual([]);
  expect(() => readFileSync(join(out, 'results', waiting.id, 'results.json'))).toThrow('ENOENT');
});
