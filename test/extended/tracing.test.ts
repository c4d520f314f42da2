import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import { startServe } from '../support/lab';
import { mcxRun } from '../support/mcx';

type Attributes = { key: string; value: { stringValue?: string } }[];
interface Span {
  traceId: string;
  spanId: string;
  parentSpanId?: string;
  name: string;
  links: { traceId: string; spanId: string }[];
  attributes: Attributes;
  status: { code: number };
}
interface Export {
  resourceSpans: { resource: { attributes: Attributes }; scopeSpans: { spans: Span[] }[] }[];
}

const valueOf = (attributes: Attributes, name: string) =>
  attributes.find(({ key }) => key === name)?.value.stringValue;

async function startCollector() {
  const spans: (Span & { service?: string })[] = [];
  const server = createServer(async (request, response) => {
    for (const { resource, scopeSpans } of ((await json(request)) as Export).resourceSpans) {
      const service = valueOf(resource.attributes, 'service.name');
      spans.push(...scopeSpans.flatMap((scope) => scope.spans.map((span) => ({ ...span, service }))));
    }
    response.end('{}');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
  return { spans, env, close: () => once(server.close(), 'close') };
}

describe('with OTEL_EXPORTER_OTLP_ENDPOINT set', () => {
  it("a lab's case links to the call that started it, in the client's trace", async () => {
    const { spans, env, close } = await startCollector();
    const server = await startServe({}, [], { env });
    const args = ['5.1.MCPTT', '--server', server.address, '--bench', 'default'];
    const { stdout } = await mcxRun(args, { env }).finally(() => server.stop());
    await close();

    const [client, call, root] = ['mcx run', 'mcx.lab.v1.Lab/StartRun', '5.1.MCPTT'].map((name) =>
      spans.find((span) => span.name === name)!,
    );
    expect(call).toMatchObject({ traceId: client.traceId, parentSpanId: client.spanId });
    expect(root.links).toMatchObject([{ traceId: call.traceId, spanId: call.spanId }]);
    expect(valueOf(root.attributes, 'mcx.bench')).toBe('default');
    expect(stdout).toContain(`Run ${valueOf(root.attributes, 'mcx.run')} `);
  });

  it('a case is one trace across the services, with a span per step', async () => {
    const { spans, env, close } = await startCollector();
    const { results } = await mcxRun(['6.1.1.1', '--fault', 'floor-ack-type-with-ack-bit'], { env });
    await close();

    const [{ traceId, steps }] = results.cases;
    expect([...new Set(spans.map((span) => span.traceId))]).toEqual([traceId]);
    expect(spans.filter((span) => !spans.some(({ spanId }) => spanId === span.parentSpanId))).toMatchObject([
      { name: '6.1.1.1.MCPTT' },
    ]);
    expect(spans.map(({ name }) => name)).toEqual(
      expect.arrayContaining(steps.map(({ label }) => `step ${label}`)),
    );
    expect([...new Set(spans.map(({ service }) => service))]).toEqual(
      expect.arrayContaining(
        'test-controller sip-core idms http-proxy kms cms gms mcptt-server media-relay ipcan-controller'.split(
          ' ',
        ),
      ),
    );
    const failed = spans.find(({ name }) => name === 'step 13')!;
    expect([failed.status.code, valueOf(failed.attributes, 'mcx.path')]).toEqual([2, 'messageType']);
  });

  it('a collector that is down changes no verdict', async () => {
    const { env, close } = await startCollector();
    await close();
    expect((await mcxRun(['5.1.MCPTT'], { env })).code).toBe(0);
  });
});
