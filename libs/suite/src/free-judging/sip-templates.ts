import type { SipEvent } from '@mcx/contracts';
import { type Field, fieldAt, type Template } from '@mcx/engine';
import { callIdOf, cseqOf, type SipMessage, type SipRequest } from '@mcx/sip';
import type { Service } from '@mcx/upper-tester';
import type { Context } from '../messages/context';
import { ack, bye } from '../messages/sip/invite';
import { inviteTemplate, referTemplate, responseTemplate, updateTemplate } from './call-templates';
import type { CallTracker } from './call-tracker';
import { publishTemplate, subscribeTemplate } from './event-templates';
import { generalRequest, generalResponse, standaloneRequest } from './general-rules';
import { messageTemplate } from './message-templates';
import type { SharedMemory } from './recent-map';
import { RegisterTemplates } from './register-templates';

const inviteKey = (message: SipMessage): string => `${cseqOf(message).sequence} ${callIdOf(message)}`;

/** The service that a message names, if it names one. A subscription to documents is MCPTT's for both. */
export function claimedService(fields: readonly Field[]): Service | undefined {
  if (fieldAt(fields, 'Event')?.value === 'xcap-diff') return undefined;
  const services = ['mcptt', 'mcdata'] as const;
  const headers = fields.filter(({ name }) => name === 'P-Preferred-Service' || name === 'Contact');
  const tagged = (service: Service): boolean =>
    headers.some(({ value }) => value.includes(`icsi.${service}`) || value.includes(`g.3gpp.${service}`));
  return services.find((service) => fieldAt(fields, `${service}-info`)) ?? services.find(tagged);
}

/** Chooses the template for what a SIP message claims to be. */
export class SipTemplates {
  private readonly registers = new RegisterTemplates();
  private readonly finalStatuses: Map<string, number>;

  constructor(
    private readonly calls: CallTracker,
    memory: SharedMemory,
  ) {
    this.finalStatuses = memory.map('final statuses');
  }

  observeNetwork({ message }: SipEvent): void {
    if (message.kind === 'response' && message.status >= 200 && cseqOf(message).method === 'INVITE')
      this.finalStatuses.set(inviteKey(message), message.status);
  }

  templateFor(context: Context, event: SipEvent): Template {
    const { message } = event;
    return message.kind === 'request'
      ? (this.requestTemplate(context, message, event) ?? generalRequest(context, message))
      : (responseTemplate(context, message, this.calls.callOf(event)) ?? generalResponse(context));
  }

  private requestTemplate(context: Context, request: SipRequest, event: SipEvent): Template | undefined {
    switch (request.method) {
      case 'REGISTER':
        return this.registers.templateFor(context, request, event.evidence);
      case 'PUBLISH':
        return publishTemplate(context);
      case 'SUBSCRIBE':
        return subscribeTemplate(context);
      case 'INVITE':
        return inviteTemplate(context, this.calls.callOf(event));
      case 'UPDATE':
        return updateTemplate(context, this.calls.callOf(event));
      case 'REFER':
        return referTemplate(context);
      case 'MESSAGE':
        return messageTemplate(context, event.evidence.shortData);
      case 'ACK': {
        // That of a refusal is part of the INVITE's transaction (RFC 3261 17.1.1.3).
        const refused = (this.finalStatuses.get(inviteKey(request)) ?? 0) >= 300;
        return refused ? standaloneRequest(context) : ack(context);
      }
      case 'BYE':
        return bye(context);
      default:
        return undefined;
    }
  }
}
