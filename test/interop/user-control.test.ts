// The controls that need a pseudo-terminal.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { configure, initialise, startSeparateUe } from '../support/external-ue';
import { mcxRun, program, readResults } from '../support/mcx';
import { describeWith, tool } from '../support/prerequisites';

const patiently = { timeout: 120_000 };

async function testbedWithUe(settings: Record<string, unknown> = {}) {
  const bed = await initialise(settings);
  const ue = await startSeparateUe(bed.device);
  onTestFinished(async () => void (await ue.stop()));
  return { ...bed, ue };
}

describeWith([tool('socat')], 'at control', () => {
  it('works over a serial device, which it opens anew for each case', async () => {
    const { cwd, config, ue } = await testbedWithUe();
    const device = join(cwd, 'tty');
    const cable = spawn('socat', [`PTY,link=${device}`, `TCP:127.0.0.1:${ue.atPort}`]);
    onTestFinished(() => void cable.kill());
    await vi.waitUntil(() => existsSync(device), patiently);
    configure(cwd, {
      ue: { control: 'at', at: { device, baudRate: 57600, fallback: 'http' }, http: { url: ue.url } },
    });
    const { code, stdout } = await mcxRun(['6.2.1.MCPTT', '6.2.2.MCPTT', '--config', config]);
    expect(code, stdout).toBe(0);
    expect(execFileSync('stty', ['-F', device, 'speed'], { encoding: 'utf8' })).toBe('57600\n');
  });
});

describeWith([tool('script')], 'manual control in a terminal', () => {
  async function sitDown(id: string) {
    const password = 'not-on-the-screen';
    const { cwd, ue } = await testbedWithUe({
      'ue.control': 'manual',
      'parameters.px_MCX_User_A_username': 'alice',
      'parameters.px_MCX_User_A_password': password,
    });
    const command = `exec "${process.execPath}" "${program('mcx')}" run ${id} --config mcx.yaml`;
    const terminal = spawn('script', ['-qefc', command, '/dev/null'], {
      cwd,
      env: { ...process.env, NO_COLOR: '1' },
    });
    onTestFinished(() => void terminal.kill());
    let screen = '';
    terminal.stdout.setEncoding('utf8').on('data', (text) => (screen += text));
    return {
      password,
      screen: () => screen,
      sees: (text: string) => vi.waitFor(() => expect(screen).toContain(text), patiently),
      types: (key: string) => terminal.stdin.write(key),
      does: (action: object) =>
        fetch(`${ue.url}/v1/actions`, {
          method: 'POST',
          headers: { 'Content-Type': 'application/json' },
          body: JSON.stringify(action),
        }),
      ended: once(terminal, 'close').then(([code]) => ({
        code,
        results: () => readResults(join(cwd, 'results')),
      })),
    };
  }

  it('takes an operator through a case', async () => {
    const { sees, does, types, ended, screen, password } = await sitDown('6.2.17.MCPTT');
    await sees('DO    Switch the UE on');
    await does({ action: 'switchOn', service: 'mcptt' });
    types('\r');
    await sees('DO    Start MCPTT service');
    await does({ action: 'startService', service: 'mcptt' });
    await sees('DO    Log in as alice');
    await does({ action: 'enterCredentials', username: 'alice', password });
    await sees('CHECK Did the UE indicate that the call is established?');
    types('y');
    await sees('DO    Press and hold PTT');
    await does({ action: 'pressPtt' });
    types('\r');
    await sees('DO    Switch the UE off');
    types('\r');
    expect((await ended).code, screen()).toBe(0);
    expect(screen()).not.toContain(password);
  });

  it('stops at Ctrl-C, and keeps the results', async () => {
    const { sees, types, ended } = await sitDown('5.1.MCPTT');
    await sees('DO    Switch the UE on');
    types('\x03');
    const { code, results } = await ended;
    expect(code).toBe(3);
    expect(results().cases).toMatchObject([{ verdict: 'error', reason: 'the run was interrupted' }]);
  });
});
