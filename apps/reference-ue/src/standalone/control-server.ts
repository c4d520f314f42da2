import { createServer, type IncomingMessage, type Server } from 'node:http';
import {
  ActionRefused,
  actionSchemas,
  checkSchemas,
  controlPaths,
  type ControlReply,
  MAX_CONTROL_BODY,
  type UpperTester,
  type UserAction,
  type UserCheck,
} from '@mcx/upper-tester';
import { z } from 'zod';

class BadRequest extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

async function readJson(request: IncomingMessage): Promise<unknown> {
  // A web page cannot send this type to another origin unasked, so it cannot operate the UE.
  if (!/^application\/json\b/i.test(request.headers['content-type'] ?? ''))
    throw new BadRequest(415, 'the Content-Type must be application/json');
  let text = '';
  for await (const chunk of request.setEncoding('utf8')) {
    if (text.length <= MAX_CONTROL_BODY) text += chunk as string;
  }
  if (text.length > MAX_CONTROL_BODY) throw new BadRequest(413, 'the body is too long');
  try {
    return JSON.parse(text);
  } catch {
    throw new BadRequest(400, 'the body is not JSON');
  }
}

function parsed<T>(schema: z.ZodType<T>, body: unknown): T {
  const result = schema.safeParse(body);
  if (result.success) return result.data;
  const issues = result.error.issues.map(({ path, message }) => `${path.join('.') || 'body'}: ${message}`);
  throw new BadRequest(400, issues.join('; '));
}

/** The action or check that `key` names, or undefined if this release does not know it. */
function commandIn(
  body: unknown,
  key: string,
  schemas: Record<string, z.ZodType<object>>,
): object | undefined {
  const name = parsed(z.object({ [key]: z.string() }), body)[key] ?? '';
  const schema = Object.hasOwn(schemas, name) ? schemas[name] : undefined;
  return schema && { [key]: name, ...parsed(schema, body) };
}

async function act(ue: UpperTester, body: unknown, signal: AbortSignal): Promise<ControlReply> {
  const action = commandIn(body, 'action', actionSchemas) as UserAction | undefined;
  if (!action) return { result: 'unsupported' };
  try {
    await ue.act(action, signal);
    return { result: 'done' };
  } catch (error) {
    if (error instanceof ActionRefused) return { result: 'refused', reason: error.message };
    throw error;
  }
}

async function check(ue: UpperTester, body: unknown, signal: AbortSignal): Promise<ControlReply> {
  const asked = commandIn(body, 'check', checkSchemas) as UserCheck | undefined;
  if (!asked) return { result: 'unsupported' };
  return { result: (await ue.check(asked, signal)) ? 'yes' : 'no' };
}

async function reply(ue: UpperTester, request: IncomingMessage, signal: AbortSignal): Promise<ControlReply> {
  const handle = request.url === controlPaths.actions ? act : request.url === controlPaths.checks && check;
  if (!handle) throw new BadRequest(404, `the paths are ${Object.values(controlPaths).join(' and ')}`);
  if (request.method !== 'POST') throw new BadRequest(405, 'the method must be POST');
  return handle(ue, await readJson(request), signal);
}

/** The adapter's side of the `http` control. */
export const createControlServer = (ue: UpperTester): Server =>
  createServer((request, response) => {
    const abandoned = new AbortController();
    response.on('close', () => abandoned.abort());
    const send = (status: number, body: object): void =>
      void response
        .writeHead(status, { 'Content-Type': 'application/json' })
        .end(`${JSON.stringify(body)}\n`);
    reply(ue, request, abandoned.signal).then(
      (body) => send(200, body),
      (error: Error) => send(error instanceof BadRequest ? error.status : 500, { error: error.message }),
    );
  });
