import type { HttpEvent, HttpRequest, MalformedEvent, MediaControlEvent, SipEvent } from '@mcx/contracts';
import type { Field, Template } from '@mcx/engine';
import { displayName, type MediaControlType, messageInfo } from '@mcx/media-control';
import { cseqOf } from '@mcx/sip';
import type { Context } from '../messages/context';
import { httpName, httpView } from '../views/http-view';
import { mediaControlView } from '../views/media-control-view';
import { sipName, sipView } from '../views/sip-view';

export type MessageEvent = SipEvent | HttpEvent | MediaControlEvent;
export type Channel = MessageEvent['kind'];

/** A message that a procedure waits for: how to recognise it, and what it must then hold. */
export interface Awaited<Event extends MessageEvent = MessageEvent> {
  readonly name: string;
  readonly channel: Event['kind'];
  recognises(event: Event): boolean;
  template(context: Context, event: Event): Template;
}

type TemplateFor<Event> = (context: Context, event: Event) => Template;

export const sipRequest = (method: string, template: TemplateFor<SipEvent>): Awaited<SipEvent> => ({
  name: method,
  channel: 'sip',
  recognises: ({ message }) => message.kind === 'request' && message.method === method,
  template,
});

export const sipResponse = (
  status: number,
  method: string,
  template: TemplateFor<SipEvent>,
): Awaited<SipEvent> => ({
  name: `${status} to ${method}`,
  channel: 'sip',
  recognises: ({ message }) =>
    message.kind === 'response' && message.status === status && cseqOf(message).method === method,
  template,
});

/** Narrows a SIP message to the one exchanged with a certain function. */
export const withPeer = (peer: SipEvent['peer'], awaited: Awaited<SipEvent>): Awaited<SipEvent> => ({
  ...awaited,
  name: `${awaited.name} (${peer})`,
  recognises: (event) => event.peer === peer && awaited.recognises(event),
});

export const mediaControl = (
  type: MediaControlType,
  template: TemplateFor<MediaControlEvent>,
): Awaited<MediaControlEvent> => ({
  name: messageInfo[type].title,
  channel: 'mediaControl',
  recognises: ({ message }) => message.type === type,
  template,
});

export const httpRequest = (
  name: string,
  recognises: (request: HttpRequest) => boolean,
  template: TemplateFor<HttpEvent>,
): Awaited<HttpEvent> => ({
  name,
  channel: 'http',
  recognises: ({ request }) => recognises(request),
  template,
});

export function nameOf(event: MessageEvent): string {
  if (event.kind === 'sip') return sipName(event.message);
  return event.kind === 'http' ? httpName(event.request) : displayName(event.message);
}

export function viewOf(event: MessageEvent): Field[] {
  if (event.kind === 'sip') return sipView(event);
  return event.kind === 'http' ? httpView(event) : mediaControlView(event.message);
}

const protocolChannels = {
  sip: 'sip',
  http: 'http',
  tls: 'http',
  rtcp: 'mediaControl',
  srtcp: 'mediaControl',
  srtp: undefined,
} as const;

export const channelOf = (event: MessageEvent | MalformedEvent): Channel | undefined =>
  event.kind === 'malformed' ? protocolChannels[event.protocol] : event.kind;
