import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { goTool, repositoryRoot } from './prerequisites';
import { containerOr, startServer } from './server-fixture';

const binary = goTool('jaeger');
const chartFile = (name: string) => readFileSync(join(repositoryRoot, 'charts/mcx-testbed', name), 'utf8');

export const jaegerServer = containerOr(binary);

interface Tag {
  key: string;
  value: unknown;
}

interface Trace {
  traceID: string;
  processes: Record<string, { serviceName: string }>;
  spans: {
    spanID: string;
    operationName: string;
    processID: string;
    tags: Tag[];
    logs: { fields: Tag[] }[];
    references: { refType: 'CHILD_OF' | 'FOLLOWS_FROM'; traceID: string; spanID: string }[];
  }[];
}

/** Jaeger's query API, as its pages use it. */
export function jaegerAt(url: string) {
  async function query(path: string): Promise<Trace[]> {
    const response = await fetch(`${url}/api/${path}`);
    if (!response.ok) throw new Error(`Jaeger answers ${response.status}: ${await response.text()}`);
    return ((await response.json()) as { data: Trace[] }).data;
  }
  return {
    async spansOf(traceId: string) {
      const [{ spans, processes }] = await query(`traces/${traceId}`);
      return spans.map(({ spanID, operationName, processID, tags, logs, references }) => ({
        id: spanID,
        name: operationName,
        service: processes[processID].serviceName,
        tags: Object.fromEntries(tags.map(({ key, value }) => [key, value])),
        logs,
        parent: references.find(({ refType }) => refType === 'CHILD_OF')?.spanID,
        links: references.filter(({ refType }) => refType === 'FOLLOWS_FROM'),
      }));
    },
    /** The ids of the traces in which one span of the controller has all the tags. */
    async search(tags: Record<string, string>) {
      const terms = new URLSearchParams({ service: 'test-controller', tags: JSON.stringify(tags) });
      return (await query(`traces?${terms}`)).map(({ traceID }) => traceID);
    },
  };
}

/** With the chart's image and configuration. */
export async function startJaeger() {
  const server = await startServer({
    image: parse(chartFile('values.yaml')).jaeger.image,
    binary,
    ports: ['OTLP_PORT', 'QUERY_PORT', 'HEALTH_PORT'],
    args: ({ address, ports }) => {
      const given: Record<string, unknown> = { ...ports, JAEGER_LISTEN_HOST: address };
      const config = chartFile('files/jaeger.yaml').replace(/\$\{env:(\w+):-(.*?)\}/g, (_, name, usual) =>
        String(given[name] ?? usual),
      );
      return ['--config', `yaml:${JSON.stringify(parse(config))}`];
    },
    ready: /Everything is ready/,
  });
  const url = `http://${server.host}:${server.ports.QUERY_PORT}`;
  return { ...server, ...jaegerAt(url), url, otlp: `http://${server.host}:${server.ports.OTLP_PORT}` };
}
