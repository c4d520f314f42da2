import { functionNames } from '@mcx/contracts';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { freePorts, isFree } from '../support/free-ports';
import {
  deviceBench,
  eventOf,
  eventually,
  resultsOf,
  runToEnd,
  startStuckRun,
  stuck,
  untilStuck,
} from '../support/lab';
import { configFile, start } from '../support/mcx';
import { natsServer } from '../support/nats';
import { describeWith } from '../support/prerequisites';
import { startCluster } from './cluster';

const QUICK = '5.1.MCPTT';

describeWith([natsServer], 'a lab with faults', () => {
  let cluster: Awaited<ReturnType<typeof startCluster>>;
  let controller: Awaited<ReturnType<typeof cluster.launchController>>;
  let sipPort: number;
  beforeAll(async () => {
    sipPort = await freePorts();
    const benches = [{ name: 'fixed', network: { sipPort } }, { name: 'other' }, await deviceBench('radio')];
    // With one run each, a second run must go to a second controller.
    cluster = await startCluster({ api: { parallelRuns: 1, reattachSeconds: 10 }, benches });
    controller = await cluster.launchController();
  });
  afterAll(() => cluster?.stop());

  /** Its ports and lease are free, the device's bench is live again, and the next run passes. */
  afterEach(async () => {
    const { lab } = controller;
    await eventually(async () =>
      expect((await lab.benches()).map(({ state }) => state)).toEqual(['idle', 'idle', 'live']),
    );
    await eventually(async () => expect(await isFree(sipPort)).toBe(true));
    const [next] = (await runToEnd(lab, { bench: 'fixed', selectors: [QUICK] })).cases;
    expect(cluster.crashes).toEqual([]);
    expect(next.verdict, next.reason).toBe('pass');
  });

  const endsInError = async (id: string, reason: string) => {
    const results = await resultsOf(controller.lab, id);
    expect(results.cases.at(-1)).toMatchObject({ verdict: 'error', reason: expect.stringContaining(reason) });
    expect(results.cases.at(-1)?.failure).toBeUndefined();
    return results;
  };

  const stillRuns = async (id: string) => {
    await controller.lab.abort(id);
    await endsInError(id, 'the run was interrupted');
  };

  it.each(functionNames)('ends the case as an error when %s is killed', async (name) => {
    const id = await startStuckRun(controller.lab, { bench: 'fixed' });
    await cluster.functions.get(name)!.kill();
    await endsInError(id, `${name} is gone`);
    cluster.functions.set(name, await cluster.launch(name));
  });

  it.each([
    ['blames a silent UE while the functions answer', false, { verdict: 'inconclusive' }],
    [
      'does not blame it when a function hangs',
      true,
      { verdict: 'error', reason: expect.stringContaining('sip-core') },
    ],
  ])('%s', async (_, hang, expected) => {
    const { lab } = controller;
    const config = { version: 1, limits: { step: 0.2 } };
    const { id } = await lab.start({ bench: 'radio', selectors: [stuck.caseId], config });
    await eventOf(lab, id, 'prompt');
    const { child } = cluster.functions.get('sip-core')!;
    if (hang) child.kill('SIGSTOP');
    for await (const event of lab.watch(id, 0, new AbortController().signal))
      if (event.kind === 'prompt') await lab.answer(id, event.promptId, 'done').catch(() => undefined);
    child.kill('SIGCONT');
    const [{ verdict, reason }] = (await resultsOf(lab, id)).cases;
    expect({ verdict, reason }).toEqual(expected);
  });

  it('keeps finished results, and ends the case as an error, when NATS restarts', async () => {
    const id = await startStuckRun(controller.lab, { bench: 'fixed', selectors: [QUICK] });
    const earlier = await controller.lab.runs();
    await cluster.nats.restart();
    expect((await endsInError(id, 'NATS')).cases[0]).toMatchObject({ id: QUICK, verdict: 'pass' });
    expect((await controller.lab.runs()).slice(1)).toEqual(earlier.slice(1));
    await cluster.everyFunction(async ({ probe }) => expect((await probe('readyz')).status).toBe(200));
  });

  it("has another controller end a killed one's run, while its own goes on", async () => {
    const doomed = controller;
    const id = await startStuckRun(doomed.lab, { bench: 'fixed', selectors: [QUICK] });
    const capture = await doomed.lab.file(id, `${QUICK}/capture.pcapng`);
    controller = await cluster.launchController();
    const other = await startStuckRun(doomed.lab, { bench: 'other' });
    await doomed.kill();
    expect((await endsInError(id, 'the controller')).cases[0]).toMatchObject({ id: QUICK, verdict: 'pass' });
    expect((await controller.lab.file(id, `${QUICK}/capture.pcapng`)).equals(capture)).toBe(true);
    expect(await controller.lab.files(id)).toContain('report.html');
    await stillRuns(other);
  });

  it("keeps a bench with its replica, where another replica's death does not touch it", async () => {
    await controller.prints(/bench is live/);
    const first = cluster.functions.get('media-relay')!;
    const second = await cluster.launch('media-relay', { MCX_BENCHES: 'other' });
    const id = await startStuckRun(controller.lab, { bench: 'other' });
    await second.prints(/"bench":"other".*bench opened/);
    await first.kill();
    // The live bench, which the first had, is given up as soon as the loss is known.
    await controller.prints(/live mode: media-relay is gone/);
    await stillRuns(id);
    await second.kill();
    cluster.functions.set('media-relay', await cluster.launch('media-relay'));
  });

  it('lets a function finish its case before it stops', async () => {
    const leaving = cluster.functions.get('gms')!;
    const id = await startStuckRun(controller.lab, { bench: 'fixed' });
    cluster.functions.set('gms', await cluster.launch('gms'));
    leaving.child.kill('SIGTERM');
    await leaving.prints(/"msg":"draining"/);
    expect([(await leaving.probe('readyz')).status, (await leaving.probe('healthz')).status]).toEqual([
      503, 200,
    ]);
    await stillRuns(id);
    expect((await leaving.finished).code).toBe(0);
  });

  it('lets a controller finish its run before it stops', async () => {
    const leaving = controller;
    const id = await startStuckRun(leaving.lab, { bench: 'fixed' });
    controller = await cluster.launchController();
    leaving.child.kill('SIGTERM');
    await leaving.prints(/"msg":"draining"/);
    await stillRuns(id);
    expect((await leaving.finished).code).toBe(0);
  });

  it('ends the case as an error when the client does not come back', async () => {
    const args = [
      '--bench',
      'fixed',
      '--config',
      configFile(stuck.config),
      '--fault',
      stuck.fault,
      stuck.caseId,
    ];
    const client = start('mcx', ['run', '--server', controller.address, ...args]);
    const [, id] = await client.prints(/Run (\S+)/);
    await untilStuck(controller.lab, id).finally(() => client.child.kill('SIGKILL'));
    await eventually(async () => expect((await controller.lab.run(id)).state).toBe('ended'));
    await endsInError(id, 'the client was gone for more than 10 s');
  });
});
