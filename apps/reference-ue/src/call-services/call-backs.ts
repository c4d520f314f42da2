import { CallBackType, type McpttInfo, timeOfRequest } from '@mcx/bodies';
import { URGENCIES, type Urgency } from '@mcx/upper-tester';
import type { Calls } from '../calls/calls';
import type { Client } from '../client';
import { fail } from '../runtime/failure';
import { infoPart, resourceListsPart } from '../services/parts';
import { sendMessage } from '../services/server-requests';

/** Private call call-back, as the requesting and as the target client (TS 24.379 11.1.5.2). */
export class CallBacks {
  /** The users who have been asked to call back. */
  private readonly asked = new Set<string>();
  /** The users who wait to be called back. */
  private readonly waiting = new Set<string>();

  constructor(
    private readonly client: Client,
    private readonly calls: Calls,
  ) {}

  request(user: string, urgency: Urgency): void {
    this.client.documents.requirePermission('request-private-call-call-back');
    this.asked.add(user);
    this.send(user, { requestType: CallBackType.request, urgency, timeOfRequest: timeOfRequest(new Date()) });
  }

  cancel(user: string): void {
    this.client.documents.requirePermission('cancel-private-call-call-back');
    if (!this.asked.has(user)) fail(`${user} has not been asked to call back`);
    this.send(user, { requestType: CallBackType.cancelRequest });
  }

  async fulfil(user: string): Promise<void> {
    const { lifetime } = this.client;
    if (!this.waiting.has(user)) fail(`${user} has not asked to be called back`);
    const { established } = await this.calls.start({
      type: 'private',
      peer: user,
      priority: 'normal',
      commencement: 'manual',
      implicitFloor: false,
    });
    lifetime.run(async () => (await established) && this.waiting.delete(user));
  }

  /** The user answers a private call, which fulfils a request to that caller. */
  calledBy(user: string): void {
    this.asked.delete(user);
  }

  receive({ callingUserId: user, requestType, responseType, urgency: named }: McpttInfo): void {
    if (user === undefined) return;
    const { display, lifetime } = this.client;
    const respond = (type: string) => lifetime.runAfterDrain(() => this.send(user, { responseType: type }));
    if (responseType === CallBackType.cancelResponse) this.asked.delete(user);
    if (requestType === CallBackType.request) {
      this.waiting.add(user);
      const urgency = URGENCIES.find((each) => each === named) ?? 'normal';
      display.show({ check: 'callBackRequest', user, urgency });
      respond(CallBackType.response);
    } else if (requestType === CallBackType.cancelRequest) {
      this.waiting.delete(user);
      respond(CallBackType.cancelResponse);
    }
  }

  private send(user: string, info: McpttInfo): void {
    sendMessage(this.client, [infoPart('mcptt', info), resourceListsPart([user])]);
  }
}
