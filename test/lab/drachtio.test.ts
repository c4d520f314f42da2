import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { drachtioIsGiven, startDrachtio } from '../support/drachtio';
import { deviceBench, eventOf, resultsOf, runToEnd, startServe, verdictsOf } from '../support/lab';
import { configFile, mcxRun } from '../support/mcx';

const title = 'behind a real drachtio-server';
const given = await drachtioIsGiven();

if (!given) it.skip(`${title} (needs its program in MCX_TEST_DRACHTIO, or a Docker engine)`);

describe.runIf(given)(title, () => {
  let server: Awaited<ReturnType<typeof startDrachtio>>;
  beforeAll(async () => void (server = await startDrachtio()));
  afterAll(() => server?.stop());

  const run = (args: string[], network: object = server.network) =>
    mcxRun([...args, '--config', configFile({ network, limits: { step: 20 } })]);

  it('passes registration, calls in both directions and a session with UPDATE', async () => {
    const ids = [
      '5.1.MCPTT',
      '5.4.MCPTT',
      '6.1.1.1.MCPTT',
      '6.1.1.2.MCPTT',
      '6.1.1.4.MCPTT',
      '6.2.3.MCPTT',
      '5.1.MCData',
    ];
    const { results, stdout } = await run([...ids, '--parallel', '2']);
    expect(verdictsOf(results)).toEqual(Object.fromEntries(ids.map((id) => [id, 'pass'])));
    expect(results.cases.flatMap(({ warnings }) => warnings)).toEqual([]);
    expect(stdout).toContain('Not a conformance run: its SIP goes through drachtio');
  });

  it('takes a retransmitted ACK or provisional response for no new message', async () => {
    await server.restart();
    const variations = ['udp', 'retransmit', 'reliable-provisionals'].flatMap((name) => [
      '--variation',
      name,
    ]);
    const { results } = await run(['6.1.1.4', '6.2.3', ...variations]);
    expect(verdictsOf(results)).toEqual({ '6.1.1.4.MCPTT': 'pass', '6.2.3.MCPTT': 'pass' });
  });

  it('does not blame a UE on UDP for a request that went to the TCP connection of the one before', async () => {
    await run(['5.1.MCPTT', '--variation', 'tcp']);
    const { results } = await run(['5.1.MCPTT', '--variation', 'udp']);
    expect(results.cases).toMatchObject([
      { verdict: 'error', reason: expect.stringContaining('restart the server') },
    ]);
  });

  it('still finds a fault of the UE', async () => {
    const { results } = await run(['6.1.1.1.MCPTT', '--fault', 'no-accept-contact']);
    const findings = [{ path: expect.stringContaining('Accept-Contact') }];
    expect(results.cases).toMatchObject([{ verdict: 'fail', failure: { findings } }]);
  });

  it('ends a case as an error if the secret is wrong', async () => {
    const { network } = server;
    const { results } = await run(['5.1.MCPTT'], {
      ...network,
      drachtio: { ...network.drachtio, secret: 'wrong' },
    });
    expect(results.cases).toMatchObject([
      { verdict: 'error', reason: expect.stringContaining('refused network.drachtio.secret') },
    ]);
  });

  it("is the lab's to choose, and ends the case that it dies in as an error", async () => {
    const { network } = server;
    const serve = await startServe({ benches: [{ ...(await deviceBench('radio')), network }] });
    onTestFinished(async () => void (await serve.stop()));
    const { lab } = serve;

    const asked = await runToEnd(lab, { selectors: ['5.1.MCPTT'], config: { version: 1, network } });
    expect(asked).toMatchObject({ frontEnd: { name: 'sockets' }, cases: [{ verdict: 'pass' }] });

    const { id, conformance } = await lab.start({ bench: 'radio', selectors: ['5.1.MCPTT'] });
    expect(conformance).toBe(false);
    await eventOf(lab, id, 'prompt');
    await server.restart();
    // The second asks for the UE to be switched off, and would wait for minutes.
    let prompts = 0;
    await eventOf(lab, id, 'prompt', () => ++prompts === 2);
    await lab.abort(id);
    expect((await resultsOf(lab, id)).cases).toMatchObject([
      { verdict: 'error', reason: expect.stringContaining(`drachtio-server at ${network.drachtio.admin}`) },
    ]);
  });
});
