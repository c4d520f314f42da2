import { VIEW_FILE } from '@mcx/report';
import type { Catalogue, Overview } from '@mcx/report-view';
import { z } from 'zod';
import { type Lab, LabError, type RunOrder } from '../lab/lab';
import { invalid } from '../lab/order';
import { json, JSON_TYPE, type Reply } from './http';
import { askForLadder, ladderTopics } from './ladder-requests';
import { type LabSetup, rerunFailures } from './rerun';
import { updateLines } from './run-updates';

const RECENT_RUNS = 8;

export interface Call {
  /** What stands in the path for the `*` of its route. */
  readonly runId: string;
  readonly query: Readonly<Record<string, string>>;
  readonly body: unknown;
  /** Aborts when the page has gone. */
  readonly signal: AbortSignal;
}

export type Routes = Readonly<Partial<Record<string, (call: Call) => Promise<Reply> | Reply>>>;

const name = z.string().max(200);
const count = z.coerce.number().int().min(0);
const schemas = {
  runs: z.object({ bench: name.optional(), limit: count.optional() }),
  events: z.object({ after: count.default(0) }),
  named: z.object({ name }),
  ladder: z.object({ name, edition: name.default(''), revision: count.default(0) }),
  answer: z.strictObject({ promptId: name, answer: z.enum(['done', 'yes', 'no', 'cannot']) }),
  rerun: z.strictObject({ startedBy: name.optional(), anyway: z.boolean().optional() }),
};

function checked<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const parsed = schema.safeParse(value);
  if (!parsed.success) throw invalid(parsed.error, 'request');
  return parsed.data;
}

/** By method and path. */
export function routesOf(lab: Lab, setup: LabSetup, catalogue: Catalogue): Routes {
  async function overview(): Promise<Overview> {
    const [benches, runs] = await Promise.all([lab.benches(), lab.runs({ limit: Infinity })]);
    return {
      benches,
      unfinished: runs.filter(({ state }) => state !== 'ended').reverse(),
      recent: runs.filter(({ state }) => state === 'ended').slice(0, RECENT_RUNS),
    };
  }

  /** Its texts are masked and printable already, and keep their line ends. */
  async function ladder(topic: string, query: Call['query']): Promise<Reply> {
    const changes = await askForLadder(setup.environment.broker, topic, checked(schemas.ladder, query));
    return { headers: JSON_TYPE, body: JSON.stringify(changes ?? null) };
  }

  const download = (body: string | Buffer): Reply => ({
    headers: { 'Content-Type': 'application/octet-stream', 'Content-Disposition': 'attachment' },
    body,
  });

  return {
    'GET /api/catalogue': () => json(catalogue),
    'GET /api/overview': async () => json(await overview()),
    'GET /api/ca': async () => download(await lab.caCertificate()),
    'GET /api/live': ({ query }) => ladder(ladderTopics.live, query),
    'GET /api/runs': async ({ query }) => json(await lab.runs(checked(schemas.runs, query))),
    'POST /api/runs': async ({ body }) => json(await lab.start(body as RunOrder)),
    'GET /api/runs/*': async ({ runId }) => json(await lab.run(runId)),
    'GET /api/runs/*/events': async ({ runId, query, signal }) => {
      const { after } = checked(schemas.events, query);
      await lab.run(runId);
      return {
        headers: { 'Content-Type': 'application/x-ndjson', 'X-Accel-Buffering': 'no' },
        body: updateLines(lab.watch(runId, after, signal), catalogue),
      };
    },
    'GET /api/runs/*/ladder': async ({ runId, query }) =>
      ladder(ladderTopics.run((await lab.run(runId)).id), query),
    'GET /api/runs/*/view': async ({ runId, query }) => ({
      headers: { ...JSON_TYPE, 'Content-Encoding': 'gzip' },
      body: await lab.file(runId, `${checked(schemas.named, query).name}/${VIEW_FILE}`),
    }),
    'GET /api/runs/*/file': async ({ runId, query }) =>
      download(await lab.file(runId, checked(schemas.named, query).name)),
    'POST /api/runs/*/answer': async ({ runId, body }) => {
      const { promptId, answer } = checked(schemas.answer, body);
      await lab.answer(runId, promptId, answer);
      return json({});
    },
    'POST /api/runs/*/abort': ({ runId }) => lab.abort(runId).then(() => json({})),
    'POST /api/runs/*/rerun': async ({ runId, body }) =>
      json(await rerunFailures(lab, setup, runId, checked(schemas.rerun, body))),
  };
}

export function routeTo(
  routes: Routes,
  method: string,
  path: string,
): { readonly runId: string; readonly handle: NonNullable<Routes[string]> } {
  const [, runId = '', rest = ''] = /^\/api\/runs\/([^/]+)(.*)$/.exec(path) ?? [];
  const handle = routes[`${method} ${runId ? `/api/runs/*${rest}` : path}`];
  if (!handle) throw new LabError('notFound', `there is no ${method} ${path.slice(0, 200)}`);
  return { runId, handle };
}
