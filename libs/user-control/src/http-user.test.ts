import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { resolveConfig } from '@mcx/parameters';
import { ActionRefused } from '@mcx/upper-tester';
import { describe, expect, it, onTestFinished } from 'vitest';
import { connectExternalUe } from './external-ue';

const signal = new AbortController().signal;
const press = { action: 'pressPtt' } as const;

async function adapter(answer: (response: ServerResponse) => void, path = '', runSignal?: AbortSignal) {
  const requests: unknown[] = [];
  const server = createServer(async (request, response) => {
    requests.push([request.url, await json(request)]);
    answer(response);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`;
  const config = resolveConfig({ version: 1, ue: { control: 'http', http: { url } } });
  return { requests, ue: connectExternalUe(config, { signal: runSignal }) };
}

const saying = (body: object) => (response: ServerResponse) => response.end(JSON.stringify(body));

describe('the http control', () => {
  it('has the UE off before and after a case, under the path of the URL', async () => {
    const { ue, requests } = await adapter(saying({ result: 'done', later: 'field' }), '/phones/2');
    await ue.act({ action: 'switchOn', service: 'mcptt' }, signal);
    await ue.close();
    const sent = [{ action: 'switchOff' }, { action: 'switchOn', service: 'mcptt' }, { action: 'switchOff' }];
    expect(requests).toEqual(sent.map((body) => ['/phones/2/v1/actions', body]));
  });

  it.each([
    ['yes', true],
    ['no', false],
  ])('takes "%s" for the answer to a check', async (result, shown) => {
    const { ue, requests } = await adapter(saying({ result }));
    expect(await ue.check({ check: 'shortData', text: 'Grüße' }, signal)).toBe(shown);
    expect(requests).toEqual([['/v1/checks', { check: 'shortData', text: 'Grüße' }]]);
  });

  it('lays a refusal to the UE', async () => {
    const { ue } = await adapter(saying({ result: 'refused', reason: 'no call' }));
    await expect(ue.act(press, signal)).rejects.toEqual(new ActionRefused('no call'));
  });

  it.each<[string, (response: ServerResponse) => void, RegExp]>([
    ['HTML', (response) => response.end('<html>'), /status 200 "<html>"; expected 200 and JSON/],
    ['nothing', (response) => response.writeHead(204).end(), /status 204;/],
    ['another result', saying({ result: true }), /"result" is one of/],
    [
      'a refusal with status 500',
      (response) => saying({ result: 'refused' })(response.writeHead(500)),
      /500/,
    ],
    ['a redirection', (response) => response.writeHead(307, { Location: '/x' }).end(), /status 307/],
    ['an endless body', (response) => response.write('x'.repeat(100_000)), /status 200 "x{120}";/],
    ['a dropped connection', (response) => response.destroy(), /gave no answer to \w+ \(ECONNRESET\)/],
    ['"unsupported"', saying({ result: 'unsupported' }), /does not support the/],
  ])('does not lay %s to the UE', async (_, answer, message) => {
    const { ue } = await adapter(answer);
    const errors = await Promise.allSettled([
      ue.act(press, signal),
      ue.check({ check: 'floorGranted' }, signal),
    ]);
    const reason = { name: 'Error', message: expect.stringMatching(message) };
    expect(errors).toMatchObject([{ reason }, { reason }]);
  });

  it('does not quote an answer that may hold the password', async () => {
    const { ue } = await adapter((response) => response.writeHead(500).end('bad login: hunter2'));
    const login = ue.act({ action: 'enterCredentials', username: 'a', password: 'hunter2' }, signal);
    await expect(login).rejects.toThrow(/enterCredentials with status 500; expected/);
  });

  it('does not let a silent adapter hold up a run that is stopped', async () => {
    const run = new AbortController();
    const { ue, requests } = await adapter(
      (response) => (requests.length < 3 ? saying({ result: 'done' })(response) : run.abort()),
      '',
      run.signal,
    );
    await ue.act({ action: 'switchOn', service: 'mcptt' }, signal);
    await expect(ue.close()).resolves.toBeUndefined();
  });
});
