import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { jaegerServer, startJaeger } from '../support/jaeger';
import { eventually } from '../support/lab';
import { mcxRun } from '../support/mcx';
import { natsServer } from '../support/nats';
import { describeWith } from '../support/prerequisites';
import { readReport } from '../support/reports';
import { startCluster } from './cluster';

const CALLER = '0af7651916cd43dd8448eb211c80319c';
const usim = { k: 'c1'.repeat(16), op: 'c2'.repeat(16) };
const parameters = {
  px_MCX_User_A_password: 'open-sesame',
  px_MCX_TrK: 'a1'.repeat(32),
  px_MCX_InK: 'b2'.repeat(32),
};

describeWith([natsServer, jaegerServer], 'a lab over NATS that reports to Jaeger', () => {
  let jaeger: Awaited<ReturnType<typeof startJaeger>>;
  let cluster: Awaited<ReturnType<typeof startCluster>>;
  let address: string;
  let failed: Awaited<ReturnType<typeof run>>;
  let passed: typeof failed;

  async function run(args: string[], env?: NodeJS.ProcessEnv) {
    const outcome = await mcxRun([...args, '--server', address], { env });
    return { ...outcome, ...outcome.results.cases[0], runId: /Run (\S+) /.exec(outcome.stdout)![1] };
  }

  /** Each service sends its spans in its own time, so the check is repeated until they are there. */
  const inTrace = (traceId: string, check: (spans: Awaited<ReturnType<typeof jaeger.spansOf>>) => void) =>
    eventually(async () => check(await jaeger.spansOf(traceId)));

  beforeAll(async () => {
    jaeger = await startJaeger();
    vi.stubEnv('OTEL_EXPORTER_OTLP_ENDPOINT', jaeger.otlp);
    // A loaded machine must lose no batch.
    vi.stubEnv('OTEL_EXPORTER_OTLP_TIMEOUT', '60000');
    cluster = await startCluster({ usim, parameters, limits: { step: 60 }, benches: [{ name: 'desk' }] });
    ({ address } = await cluster.launchController({ MCX_JAEGER_URL: jaeger.url }));
    failed = await run(['6.1.1.1.MCPTT', '--bench', 'desk', '--fault', 'floor-ack-type-with-ack-bit'], {
      TRACEPARENT: `00-${CALLER}-b7ad6b7169203331-01`,
    });
    passed = await run(['5.1.MCPTT']);
    expect([failed.verdict, passed.verdict]).toEqual(['fail', 'pass']);
  });

  afterAll(async () => {
    await cluster?.stop();
    await jaeger?.stop();
    vi.unstubAllEnvs();
  });

  it('finds the failure by its case, verdict, bench or run', async () => {
    // The later case ends last, so both are there.
    await eventually(async () =>
      expect(await jaeger.search({ 'mcx.verdict': 'pass' })).toEqual([passed.traceId]),
    );
    const tags = {
      'mcx.case': '6.1.1.1.MCPTT',
      'mcx.verdict': 'fail',
      'mcx.bench': 'desk',
      'mcx.run': failed.runId,
    };
    for (const terms of [tags, ...Object.entries(tags).map(([key, value]) => ({ [key]: value }))])
      expect(await jaeger.search(terms), JSON.stringify(terms)).toEqual([failed.traceId]);
  });

  it('marks the failing step alone, with the finding of the report', () =>
    inTrace(failed.traceId, (spans) => {
      const [{ path, expected, received, clause }] = failed.failure!.findings;
      const marked = spans.filter(({ tags }) => tags.error);
      expect(marked.map(({ name }) => name).sort()).toEqual(['6.1.1.1.MCPTT', 'step 13']);
      expect(marked.find(({ name }) => name === 'step 13')!.tags).toMatchObject({
        'mcx.path': path,
        'mcx.expected': expected,
        'mcx.received': received,
        'mcx.clause': clause,
      });
    }));

  it('has each message on a span of the service that handled it', () =>
    inTrace(failed.traceId, (spans) => {
      const tagsOf = (service: string, name: string) =>
        spans.filter((span) => span.service === service && span.name === name).map(({ tags }) => tags);
      const wanted = [
        [
          'sip-core',
          'REGISTER from the UE',
          { 'sip.message': expect.stringMatching(/^CSeq: \d+ REGISTER$/m) },
        ],
        ['sip-core', '401 to the UE', { 'sip.message': expect.stringContaining('WWW-Authenticate: …') }],
        ['mcptt-server', 'INVITE from the UE', { 'sip.sdp': expect.stringContaining('m=audio') }],
        ['idms', 'POST from the UE', { 'http.response.status_code': 200 }],
        ['http-proxy', 'GET from the UE', { 'mcx.function': 'gms' }],
        ['media-relay', 'Floor Granted to the UE', { 'network.transport': 'udp' }],
        [
          'media-relay',
          'Floor Ack from the UE',
          { 'floor.fields': expect.stringContaining('"messageType":17') },
        ],
      ] as const;
      for (const [service, name, tags] of wanted)
        expect(tagsOf(service, name), `${service}: ${name}`).toContainEqual(expect.objectContaining(tags));
    }));

  it("is one tree over NATS, with a step's work in other processes under that step", () =>
    inTrace(failed.traceId, (spans) => {
      const byId = new Map(spans.map((span) => [span.id, span]));
      expect(spans.filter(({ parent }) => !byId.has(parent!))).toMatchObject([{ name: '6.1.1.1.MCPTT' }]);
      const underSteps = spans.filter(({ parent }) => byId.get(parent!)?.name.startsWith('step '));
      expect(underSteps.map(({ service }) => service)).toEqual(
        expect.arrayContaining(['mcptt-server', 'media-relay']),
      );
    }));

  it("links to the gRPC call, which is in the caller's trace", () =>
    eventually(async () => {
      const call = (await jaeger.spansOf(CALLER)).find(({ name }) => name === 'mcx.lab.v1.Lab/StartRun');
      const root = (await jaeger.spansOf(failed.traceId)).find(({ parent }) => !parent);
      expect(root!.links).toMatchObject([{ traceID: CALLER, spanID: call!.id }]);
    }));

  it('is where the terminal and the report lead', async () => {
    const link = `${jaeger.url}/trace/${failed.traceId}`;
    expect(failed.stdout).toContain(link);
    expect(readReport(failed.out).report.cases).toMatchObject([{ traceUrl: link }]);
    const page = await fetch(link);
    expect([page.status, page.headers.get('content-type')]).toEqual([200, expect.stringContaining('html')]);
  });

  it('holds no password, key or token', async () => {
    // A service that stops sends what it has left.
    await Promise.all(
      [...cluster.functions.values()].map(({ child, finished }) => (child.kill('SIGTERM'), finished)),
    );
    const text = JSON.stringify([await jaeger.spansOf(failed.traceId), await jaeger.spansOf(passed.traceId)]);
    expect(text).toContain('Authorization: …');
    for (const secret of [...Object.values(usim), ...Object.values(parameters)])
      expect(text.toLowerCase()).not.toContain(secret);
    expect(text).not.toMatch(/eyJ[\w-]{10,}|Bearer |nonce=|response=|[?&]code=|key-mgmt:\s*mikey/);
  });
});
