import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { configure, initialise, startSeparateUe } from '../support/external-ue';
import { mcx, mcxRun, scratchFile, start } from '../support/mcx';

const bed = await initialise({ 'parameters.pc_MCData_SDS': true });
const ue = await startSeparateUe(bed.device);
afterAll(() => ue.stop());

const operated = (settings: object) =>
  configure(bed.cwd, { ue: { control: 'http', http: { url: ue.url }, ...settings } });
const run = (...selectors: string[]) => mcxRun([...selectors, '--config', bed.config]);

describe('the reference UE as a separate program', () => {
  it('passes cases of both services under http control', async () => {
    operated({});
    const { code, results, stdout } = await run('6.2.2.MCPTT', '6.1.1.MCData');
    expect(
      results.cases.map(({ verdict }) => verdict),
      stdout,
    ).toEqual(['pass', 'pass']);
    expect(code).toBe(0);
    await ue.prints(/Did the UE indicate that the floor is revoked\? Yes/);
  });

  it('passes under at control, with the adapter for what AT cannot express', async () => {
    const commands: string[] = [];
    const tap = createServer((socket) => {
      const onward = connect(ue.atPort, '127.0.0.1').on('error', () => socket.destroy());
      socket
        .on('error', () => onward.destroy())
        .pipe(onward)
        .pipe(socket);
      socket.on('data', (bytes) => commands.push(bytes.toString().trim()));
    }).listen(bed.sparePorts[0], '127.0.0.1');
    onTestFinished(() => void tap.close());
    operated({ control: 'at', at: { port: bed.sparePorts[0], fallback: 'http' } });
    const { code, stdout } = await run('6.2.1.MCPTT', '6.2.8.MCPTT', '6.1.1.5.MCPTT');
    expect(code, stdout).toBe(0);
    expect(new Set(commands)).toEqual(new Set(['AT+CAPTT=0', 'AT+CAPTT=2', 'AT+CHCCS=1', 'ATA']));
  });

  it('fails where its fault is caught', async () => {
    const faulty = await startSeparateUe(bed.device, ['--fault', 'grant-not-shown']);
    onTestFinished(async () => void (await faulty.stop()));
    operated({ http: { url: faulty.url } });
    const { code, results } = await run('6.1.1.1.MCPTT');
    expect(results.cases[0].failure).toMatchObject({ step: '7', findings: [{ path: 'user.floorGranted' }] });
    expect(code).toBe(1);
  });

  it.each([
    ['/v1/actions', '{"action":"pressPtt"}', 200, /"refused".*switched off/],
    ['/v1/actions', '{"action":"constructor"}', 200, /"unsupported"/],
    ['/v1/actions', '{"action":"switchOn","service":"fax"}', 400, /service: /],
    ['/v1/checks', '[]', 400, /body: /],
    ['/v1/checks', '{', 400, /not JSON/],
    ['/v2/actions', '{}', 404, /\/v1\/actions/],
  ])('answers %s %s with %i', async (path, body, status, text) => {
    const response = await fetch(ue.url + path, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body,
    });
    expect([response.status, await response.text()]).toEqual([status, expect.stringMatching(text)]);
  });

  it('cannot be operated by a form', async () => {
    const response = await fetch(`${ue.url}/v1/actions`, { method: 'POST', body: '{"action":"switchOff"}' });
    expect(response.status).toBe(415);
  });

  it.each([
    [[scratchFile('device.json', '{"version":2}')], /reads only format 1/],
    [[bed.device, '--fault', 'none'], /`mcx faults` lists the names/],
    [[bed.device, '--http-port', '0', '--at-port', `${ue.atPort}`], /the port is in use; see --at-port/],
  ])('does not start on bad input (%#)', async (args, message) => {
    expect(await start('reference-ue', args).finished).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(message),
    });
  });
});

describe('a run with an external UE', () => {
  it('is in error, not failed, when the adapter is down', async () => {
    operated({ http: { url: `http://127.0.0.1:${bed.sparePorts[1]}` } });
    const { code, results } = await run('5.1.MCPTT');
    expect(results.cases).toMatchObject([
      { verdict: 'error', reason: expect.stringMatching(/ECONNREFUSED.*is it running/) },
    ]);
    expect(code).toBe(3);
  });

  it('names a port that is in use', async () => {
    operated({});
    const squatter = createServer().listen(bed.sipPort, '127.0.0.1');
    onTestFinished(() => void squatter.close());
    await once(squatter, 'listening');
    const { code, stdout } = await run('5.1.MCPTT');
    expect(stdout).toContain(`127.0.0.1 port ${bed.sipPort}: the port is in use`);
    expect(code).toBe(3);
  });

  it.each([
    ['manual', [], /no terminal/],
    ['http', ['--parallel', '2'], /--parallel must be 1/],
    ['http', ['--fault', 'no-floor-ack'], /--fault is for the built-in reference UE/],
  ])('under %s control with %j is bad usage', async (control, args, message) => {
    operated({ control });
    const outcome = await mcx(['run', '5.1', '--config', bed.config, ...args]);
    expect(outcome).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  });
});
