import { faultCatalogue } from '@mcx/cli';
import { functionNames } from '@mcx/contracts';
import { allCases } from '@mcx/suite';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { freePorts } from '../support/free-ports';
import { eventOf, eventually, resultsOf, runToEnd, startServe, verdictsOf } from '../support/lab';
import { mcx, mcxRun } from '../support/mcx';
import { natsServer, startNats } from '../support/nats';
import { describeWith } from '../support/prerequisites';

const RANGE_SIZE = 600;

describeWith([natsServer], 'mcx serve --nats', () => {
  const benches = Array.from({ length: 20 }, (_, index) => ({ name: `ue-${index}` }));
  let nats: Awaited<ReturnType<typeof startNats>>;
  let server: Awaited<ReturnType<typeof startServe>>;
  let firstPort: number;
  beforeAll(async () => {
    nats = await startNats('--user', 'lab', '--pass', 'open sesame');
    firstPort = await freePorts(RANGE_SIZE);
    const env = { MCX_LOG_LEVEL: 'info', MCX_PORT_RANGE: `${firstPort}-${firstPort + RANGE_SIZE - 1}` };
    server = await startServe({ benches }, ['--nats', nats.url.replace('//', '//lab:open%20sesame@')], {
      env,
    });
  });
  afterAll(async () => {
    await server?.stop();
    await nats?.stop();
  });

  /** The latest process of each. */
  const services = () =>
    new Map(
      [...server.output.stdout.matchAll(/^(\S+): pid (\d+), probes on (\S+)$/gm)].map(
        ([, name, pid, probes]) => [name, { pid: Number(pid), probes: `http://${probes}` }],
      ),
    );

  it('passes the whole suite with one process for each service', async () => {
    expect([...services().keys()].sort()).toEqual([...functionNames, 'test-controller'].sort());
    expect(new Set([...services().values()].map(({ pid }) => pid)).size).toBe(11);
    const { code, results, stdout } = await mcxRun(['--server', server.address]);
    expect(verdictsOf(results), stdout).toEqual(Object.fromEntries(allCases.map(({ id }) => [id, 'pass'])));
    expect(code).toBe(0);

    const log = server.output.stderr
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    const logging = log
      .filter(({ traceId }) => traceId === results.cases[0].traceId)
      .map(({ service }) => service);
    expect(new Set(logging)).toEqual(new Set(services().keys()));
    expect(server.output.stderr + server.output.stdout).not.toContain('sesame');
  });

  it('gives each of 20 UEs with the same identities its own verdict', async () => {
    const caseId = '6.1.1.1.MCPTT';
    const names = [
      'no-ack',
      'floor-ack-wrong-source',
      'silent-after-ptt',
      'wrong-srtcp-key',
      'grant-not-shown',
      'bye-unanswered',
    ];
    const faults = benches.map((_, index) => names[index / 3]);
    const caught = faults.map((name) => faultCatalogue[name as keyof typeof faultCatalogue]);
    expect(caught.filter((fault) => fault?.case === caseId)).toHaveLength(names.length);
    // No case gets under way until all have started.
    const { pid } = services().get('sip-core')!;
    process.kill(pid, 'SIGSTOP');
    onTestFinished(() => void process.kill(pid, 'SIGCONT'));
    const runs = await Promise.all(
      benches.map(({ name }, index) =>
        server.lab.start({ bench: name, selectors: [caseId], faults: faults[index] ? [faults[index]] : [] }),
      ),
    );
    await Promise.all(runs.map(({ id }) => eventOf(server.lab, id, 'caseStarted')));
    process.kill(pid, 'SIGCONT');
    const results = await Promise.all(runs.map(({ id }) => resultsOf(server.lab, id)));
    expect(
      results.map(({ cases: [{ verdict, failure, reason }] }) => [verdict, failure?.step, reason]),
    ).toEqual(caught.map((fault) => [fault ? 'fail' : 'pass', fault?.step, undefined]));
  });

  it("opens a bench's listeners within the port range", async () => {
    const { id } = await server.lab.start({ selectors: ['5.1.MCPTT'] });
    await resultsOf(server.lab, id);
    const capture = (await server.lab.file(id, '5.1.MCPTT/capture.pcapng')).toString('latin1');
    const ports = [...capture.matchAll(/https:\/\/127\.0\.0\.1:(\d+)|Security-Server:.*port-s=(\d+)/g)].map(
      ([, web, sip]) => Number(web ?? sip),
    );
    expect(ports.length).toBeGreaterThan(2);
    expect(ports.filter((port) => port < firstPort || port >= firstPort + RANGE_SIZE)).toEqual([]);
  });

  it('has probes and metrics in every process', async () => {
    for (const [name, { probes }] of services()) {
      for (const path of ['healthz', 'readyz']) expect((await fetch(`${probes}/${path}`)).status).toBe(200);
      const metrics = await (await fetch(`${probes}/metrics`)).text();
      if (name === 'test-controller')
        expect(metrics).toMatch(/^mcx_case_seconds_count\{.*verdict="pass".*\} [1-9]/m);
      else expect(metrics).toMatch(/^mcx_benches_open\{.*\} 0$/m);
    }
  });

  it('starts a service again that has died', async () => {
    const { pid } = services().get('kms')!;
    process.kill(pid, 'SIGKILL');
    await eventually(() => expect(services().get('kms')!.pid).not.toBe(pid));
    expect(verdictsOf(await runToEnd(server.lab, { selectors: ['5.1.MCPTT'] }))).toEqual({
      '5.1.MCPTT': 'pass',
    });
  });

  it('says so when NATS refuses it', async () => {
    expect(await mcx(['serve', '--nats', nats.url])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('refuses the credentials'),
    });
  });

  it('leaves no process behind', async () => {
    expect((await server.stop('SIGTERM')).code).toBe(0);
    for (const { pid } of services().values()) expect(() => process.kill(pid, 0)).toThrow('ESRCH');
  });
});
