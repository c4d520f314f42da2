import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import * as http from 'node:http';
import * as https from 'node:https';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { resultsOf, startServe } from '../support/lab';
import { configFile, mcx } from '../support/mcx';
import { loopbackIdentity } from '../support/tls-identity';

/** Not by `fetch`, which would not send a Host of our choice. */
async function ask(url: string, options: https.RequestOptions = {}, body?: string) {
  const request = (url.startsWith('https') ? https : http).request(url, { agent: false, ...options });
  const [response] = await once(request.end(body), 'response');
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

const post = (url: string, body: unknown, headers = {}) =>
  ask(
    url,
    { method: 'POST', headers: { 'content-type': 'application/json', ...headers } },
    JSON.stringify(body),
  );

describe('the console of a lab without a token', () => {
  let server: Awaited<ReturnType<typeof startServe>>;
  let api: string;
  beforeAll(async () => {
    server = await startServe();
    api = `${server.consoleUrl}api`;
  });
  afterAll(() => server?.stop());

  it('serves its pages, and no other file', async () => {
    const { status, headers, body } = await ask(server.consoleUrl);
    expect([status, headers['content-security-policy']]).toEqual([
      200,
      expect.stringContaining("script-src 'self'"),
    ]);
    const script = await ask(server.consoleUrl + /src="\.\/(.*?\.js)"/.exec(body)![1]);
    expect([script.status, script.headers['content-type']]).toEqual([200, 'text/javascript; charset=utf-8']);
    expect((await ask(server.consoleUrl, { path: '/../mcx.js' })).status).toBe(404);
  });

  it('answers only its own pages, under a name of this machine', async () => {
    const statusWith = async (headers: http.OutgoingHttpHeaders) =>
      (await ask(`${api}/overview`, { headers })).status;
    expect(await statusWith({ host: 'localhost:9000', origin: 'http://localhost:9000' })).toBe(200);
    expect(await statusWith({ host: '[::1]:9000' })).toBe(200);
    for (const host of ['foreign.example', '127.0.0.1.foreign.example'])
      expect(await statusWith({ host })).toBe(403);
    for (const origin of ['http://foreign.example', 'http://127.0.0.1:1', 'null'])
      expect((await post(`${api}/runs`, {}, { origin })).status).toBe(403);
    expect(await server.lab.runs()).toEqual([]);
  });

  it('names the cause of a refusal', async () => {
    const refusals = await Promise.all([
      post(`${api}/runs`, { selectors: ['9.9'] }),
      post(`${api}/runs`, {}, { 'content-type': 'text/plain' }),
      post(`${api}/runs`, 'x'.repeat(600_000)),
      ask(`${api}/runs?limit=many`),
      ask(`${api}/runs/none/events`),
    ]);
    expect(refusals.map(({ status, body }) => `${status} ${JSON.parse(body).error}`)).toEqual([
      expect.stringMatching(/^400 no case matches 9\.9/),
      '400 the body must be application/json',
      '400 the body is larger than 512 KiB',
      expect.stringMatching(/^400 request\.limit/),
      '404 there is no run none',
    ]);
  });

  it("reruns failures under the run's profile, and asks first if other settings would differ", async () => {
    const config = { version: 1, profile: 'core', limits: { step: 77 } };
    const { id } = await server.lab.start({
      selectors: ['5.1.MCPTT'],
      faults: ['short-registration'],
      config,
    });
    await resultsOf(server.lab, id);
    const rerun = async (body: object) => JSON.parse((await post(`${api}/runs/${id}/rerun`, body)).body);
    expect(await rerun({})).toEqual({ differences: ['limits.step'] });
    const { run } = await rerun({ anyway: true });
    expect(await resultsOf(server.lab, run.id)).toMatchObject({
      profile: 'core',
      cases: [{ verdict: 'fail' }],
    });
  });

  it('does not start on a port that was asked for and is in use', async () => {
    const consolePort = Number(new URL(server.consoleUrl).port);
    expect(await mcx(['serve', '--config', configFile({ api: { port: 0, consolePort } })])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/api\.consolePort.*address already in use/),
    });
  });
});

it("has the API's certificate and token", async () => {
  const { ca, cert, key } = await loopbackIdentity();
  const env = { MCX_API_TOKEN: 'sesame', MCX_API_TLS_CERT: cert, MCX_API_TLS_KEY: key };
  const server = await startServe({}, [], { env });
  onTestFinished(async () => void (await server.stop()));
  expect(server.consoleUrl).toMatch(/^https:/);
  const statusOf = async (path: string, headers = {}, method = 'GET') =>
    (await ask(server.consoleUrl + path, { ca: readFileSync(ca), headers, method })).status;

  expect(await statusOf('')).toBe(200);
  for (const path of ['catalogue', 'overview', 'live?name=default', 'runs', 'runs/none/file?name=junit.xml'])
    expect(await statusOf(`api/${path}`), path).toBe(401);
  expect(await statusOf('api/runs', { authorization: 'Bearer barley' }, 'POST')).toBe(401);
  expect(await statusOf('api/runs', { authorization: 'Bearer sesame' })).toBe(200);
});
