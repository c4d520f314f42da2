import { type IncomingMessage, request as httpRequest } from 'node:http';
import { request as httpsRequest } from 'node:https';
import {
  ActionRefused,
  actionReply,
  checkReply,
  controlPaths,
  MAX_CONTROL_BODY,
  type UpperTester,
  type UserAction,
  type UserCheck,
} from '@mcx/upper-tester';
import type { z } from 'zod';

const EXCERPT_LENGTH = 120;

function post(url: URL, body: object, signal: AbortSignal): Promise<IncomingMessage> {
  const request = url.protocol === 'https:' ? httpsRequest : httpRequest;
  // A connection each: an action must never be lost on one that the adapter has just closed.
  const options = { method: 'POST', headers: { 'Content-Type': 'application/json' }, agent: false, signal };
  return new Promise((resolve, reject) =>
    request(url, options, resolve).on('error', reject).end(JSON.stringify(body)),
  );
}

async function textOf(response: IncomingMessage): Promise<string> {
  let text = '';
  for await (const chunk of response.setEncoding('utf8')) {
    text += chunk as string;
    if (text.length > MAX_CONTROL_BODY) break;
  }
  return text;
}

function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The `http` control. Only `refused` and `no` speak of the UE: all other trouble is the tester's. */
export class HttpUser implements UpperTester {
  private readonly base: URL;

  constructor(url: string) {
    this.base = new URL(url.endsWith('/') ? url : `${url}/`);
  }

  async act(action: UserAction, signal: AbortSignal): Promise<void> {
    const reply = await this.exchange(controlPaths.actions, action.action, action, actionReply, signal);
    if (reply.result === 'refused') throw new ActionRefused(reply.reason ?? 'refused by the UE');
    if (reply.result === 'unsupported') throw this.trouble(`does not support the action ${action.action}`);
  }

  async check(check: UserCheck, signal: AbortSignal): Promise<boolean> {
    const { result } = await this.exchange(controlPaths.checks, check.check, check, checkReply, signal);
    if (result === 'unsupported') throw this.trouble(`does not support the check ${check.check}`);
    return result === 'yes';
  }

  private async exchange<Reply extends z.ZodObject<{ result: z.ZodEnum }>>(
    path: string,
    name: string,
    body: UserAction | UserCheck,
    schema: Reply,
    signal: AbortSignal,
  ): Promise<z.output<Reply>> {
    const [status, text] = await post(new URL(`.${path}`, this.base), body, signal)
      .then(async (response) => [response.statusCode, await textOf(response)] as const)
      .catch((error: NodeJS.ErrnoException) => {
        signal.throwIfAborted();
        const cause = error.code ?? error.message;
        throw this.trouble(`gave no answer to ${name} (${cause}); is it running, and is ue.http.url right?`);
      });
    const { data } = schema.safeParse(jsonOf(text));
    if (status === 200 && data) return data;
    // An adapter's error page may quote the request.
    const excerpt = 'password' in body || !text ? '' : ` ${JSON.stringify(text.slice(0, EXCERPT_LENGTH))}`;
    const results = schema.shape.result.options.join(', ');
    throw this.trouble(
      `answered ${name} with status ${status}${excerpt}; expected 200 and JSON whose "result" is one of ${results}`,
    );
  }

  private trouble(what: string): Error {
    return new Error(`the adapter at ${this.base.origin} ${what}`);
  }
}
