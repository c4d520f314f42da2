import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { resolveConfig } from '@mcx/parameters';
import { ActionRefused } from '@mcx/upper-tester';
import { connectExternalUe } from '@mcx/user-control';
import { expect, it, onTestFinished, vi } from 'vitest';

const CLIENT = `
  require('readline').createInterface({ input: process.stdin })
    .on('line', (line) => line === 'ptt down' && console.log('[client] floor granted'));`;

it('the example adapter types to a client and reads its indications', async () => {
  const example = resolve(import.meta.dirname, '../../examples/http-adapter.js');
  const adapter = spawn(process.execPath, [example, process.execPath, '-e', CLIENT], {
    env: { ...process.env, PORT: '0' },
  });
  onTestFinished(() => void adapter.kill());
  const [url] = /http:\S+/.exec(String(await once(adapter.stdout, 'data')))!;
  const ue = connectExternalUe(resolveConfig({ version: 1, ue: { control: 'http', http: { url } } }));
  const { signal } = new AbortController();
  const granted = () => ue.check({ check: 'floorGranted' }, signal);

  await ue.act({ action: 'switchOn', service: 'mcptt' }, signal);
  await ue.act({ action: 'pressPtt' }, signal);
  await vi.waitUntil(granted, { timeout: 60_000 });
  await ue.act({ action: 'releasePtt' }, signal);
  expect(await granted()).toBe(false);
  await expect(ue.act({ action: 'createSession' }, signal)).rejects.toThrow('does not support the action');
  await ue.close();
  await expect(ue.act({ action: 'pressPtt' }, signal)).rejects.toThrow(ActionRefused);
});
