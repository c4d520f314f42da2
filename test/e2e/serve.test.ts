import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { createSocket } from 'node:dgram';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { deviceBench, eventOf, eventually, resultsOf, startServe, stuck, untilStuck } from '../support/lab';
import { configFile, mcx, mcxRun, readResults, start } from '../support/mcx';

const filesIn = (directory: string) => readdirSync(directory, { recursive: true }).sort();

describe('mcx serve', () => {
  let server: Awaited<ReturnType<typeof startServe>>;
  let device: Awaited<ReturnType<typeof deviceBench>>;
  beforeAll(async () => {
    device = await deviceBench('radio');
    server = await startServe({ benches: [device, { name: 'model' }] });
  });
  afterAll(async () => expect((await server.stop()).code).toBe(0));

  const onDevice = async () => {
    const { id } = await server.lab.start({ bench: 'radio', selectors: ['5.1.MCPTT'] });
    onTestFinished(async () => void (await server.lab.abort(id), await eventOf(server.lab, id, 'runEnded')));
    return id;
  };

  async function startStuckClient(address = server.address) {
    const client = start('mcx', [
      'run',
      '--server',
      address,
      '--config',
      configFile(stuck.config),
      '--fault',
      stuck.fault,
      stuck.caseId,
    ]);
    onTestFinished(() => void client.child.kill('SIGKILL'));
    const [, id] = await client.prints(/Run (\S+)/);
    await untilStuck(server.lab, id);
    return { ...client, id };
  }

  it('gives the output, exit code and files of a local run', async () => {
    const args = ['5.1.MCPTT', '--fault', 'short-registration'];
    const [local, remote] = await Promise.all([mcxRun(args), mcxRun([...args, '--server', server.address])]);
    const steady = (text: string) => text.replace(/^Run .*\n/, '').replace(/[\d.]+ s|frame \d+/g, '');
    expect([local.code, remote.code]).toEqual([1, 1]);
    expect(steady(remote.stdout)).toBe(steady(local.stdout));
    expect(filesIn(remote.out)).toEqual(filesIn(local.out));
    const [{ id }] = await server.lab.runs();
    for (const name of ['results.json', 'report.html', '5.1.MCPTT/capture.pcapng'])
      expect(readFileSync(join(remote.out, name)).equals(await server.lab.file(id, name))).toBe(true);
  });

  it('reconnects after a dropped connection, and aborts the run on Ctrl-C', async () => {
    const sockets: Socket[] = [];
    const relay = createServer((near) => {
      const far = connect(Number(server.address.split(':')[1]), '127.0.0.1');
      sockets.push(
        near.on('error', () => {}),
        far.on('error', () => {}),
      );
      near.pipe(far).pipe(near);
    }).listen(0, '127.0.0.1');
    onTestFinished(() => void relay.close());
    await once(relay, 'listening');
    const client = await startStuckClient(`127.0.0.1:${(relay.address() as AddressInfo).port}`);
    const reconnected = once(relay, 'connection');
    for (const socket of sockets) socket.destroy();
    await reconnected;
    client.child.kill('SIGINT');
    expect((await client.finished).code).toBe(3);
    expect(readResults(join(client.cwd, 'results')).cases).toMatchObject([
      { verdict: 'error', reason: 'the run was interrupted' },
    ]);

    const again = await mcxRun(['--server', server.address, '--attach', client.id]);
    expect(again.results).toEqual(readResults(join(client.cwd, 'results')));
  });

  it('queues runs for a busy bench, and aborts a waiting one', async () => {
    const { lab } = server;
    const first = await onDevice();
    await eventOf(lab, first, 'prompt');
    const [second, third] = [await onDevice(), await onDevice()];
    expect((await lab.benches())[0]).toMatchObject({ state: 'busy', runId: first, queued: 2 });
    await lab.abort(second);
    expect(await resultsOf(lab, second)).toMatchObject({ interrupted: true, cases: [] });
    expect((await lab.run(third)).state).toBe('queued');
    await lab.abort(first);
    await eventOf(lab, third, 'prompt');
    expect((await lab.runs({ bench: 'radio', limit: 2 })).map(({ id }) => id)).toEqual([third, second]);
  });

  it('takes one fitting answer to a prompt, and replays events from a sequence number', async () => {
    const { lab } = server;
    const id = await onDevice();
    const { promptId, text, sequence } = await eventOf(lab, id, 'prompt');
    expect(text).toMatch(/switch .*on/i);
    await expect(lab.answer(id, promptId, 'yes')).rejects.toMatchObject({ code: 'invalid' });
    await lab.answer(id, promptId, 'cannot');
    await expect(lab.answer(id, promptId, 'done')).rejects.toMatchObject({ code: 'conflict' });
    const switchOff = await eventOf(lab, id, 'prompt', (prompt) => prompt.promptId !== promptId);
    await lab.answer(id, switchOff.promptId, 'done');
    expect((await resultsOf(lab, id)).cases[0].failure?.findings[0].path).toBe('user.switchOn');

    const later = [];
    for await (const event of lab.watch(id, sequence, new AbortController().signal)) later.push(event);
    expect(later.map((event) => event.sequence)).toEqual(later.map((_, index) => sequence + 1 + index));
    expect([later[0].kind, later.at(-1)?.kind]).toEqual(['promptClosed', 'runEnded']);
  });

  it("keeps a device's bench live between runs, and reports its findings", async () => {
    await eventually(async () => expect((await server.lab.benches())[0].state).toBe('live'));
    const watching = server.lab.watchLive('radio', new AbortController().signal);
    const socket = createSocket('udp4');
    const sending = setInterval(
      () => socket.send('REGISTER nonsense\r\n\r\n', device.network.sipPort, '127.0.0.1'),
      100,
    );
    onTestFinished(() => void (clearInterval(sending), socket.close()));
    expect((await watching.next()).value).toMatchObject({
      bench: 'radio',
      findings: [{ severity: 'error' }],
    });
    await watching.return(undefined);
    await server.prints(/Z radio {2}Malformed SIP\n {4}packet/);
  });

  it("keeps addresses and UE control to itself, whatever a client's configuration says", async () => {
    const config = {
      version: 1,
      profile: 'core',
      network: { advertise: '127.0.0.2' },
      parameters: { px_MCX_IdMS_auth_IPAddress: '127.0.0.2' },
    };
    const { id, notes } = await server.lab.start({ bench: 'model', selectors: ['5.1.MCPTT'], config });
    expect(notes).toEqual(['The lab decides network.advertise, parameters.px_MCX_IdMS_auth_IPAddress.']);
    const results = await resultsOf(server.lab, id);
    expect(results).toMatchObject({ profile: 'core', cases: [{ verdict: 'pass' }] });
    expect(JSON.stringify(results)).not.toContain('127.0.0.2');
    expect((await server.lab.start({ id, selectors: ['6'] })).caseIds).toEqual(['5.1.MCPTT']);
    await expect(server.lab.file(id, `../../runs/${id}`)).rejects.toMatchObject({ code: 'notFound' });
  });

  it.each([
    [{ selectors: ['9.9'] }, 'no case matches 9.9'],
    [{ bench: 'attic' }, 'there is no bench attic; the lab has radio (manual), model (reference)'],
    [{ faults: ['gremlin'] }, 'there is no fault gremlin'],
    [{ bench: 'radio', parallel: 2 }, 'must be 1'],
    [{ repeat: 0 }, 'repeat'],
    [{ config: { version: 1, ue: { control: 'http' } } }, 'no bench has ue.control http'],
    [{ config: { version: 1, parameterFiles: ['own.cfg'] } }, 'parameterFiles'],
    [
      { config: { version: 1, parameters: { px_MCX_IdMS_auth_Certificate: 'own.pem' } } },
      'no readable certificate',
    ],
  ])('refuses the order %j', (order, reason) => expect(server.lab.start(order)).rejects.toThrow(reason));

  it('names the cause when it cannot start', async () => {
    const port = Number(server.address.split(':')[1]);
    const serve = (config: object, ...args: string[]) =>
      mcx(['serve', '--config', configFile(config), ...args]);
    const outcomes = await Promise.all([
      serve({ api: { port } }),
      serve({ api: { port: 0, bind: '0.0.0.0' } }),
      serve({ api: { port: 0 } }, '--out', join(server.cwd, 'results/lab-0')),
    ]);
    expect(outcomes).toMatchObject([
      { code: 2, stderr: expect.stringContaining('address already in use') },
      { code: 2, stderr: expect.stringContaining('needs api.token') },
      { code: 2, stderr: expect.stringContaining(`process ${server.child.pid} serves from`) },
    ]);
  });
});
