import { STATUS_CODES } from 'node:http';
import type { HttpEvent, HttpRequest, HttpResponse } from '@mcx/contracts';
import { field, flatten } from '@mcx/engine';
import { header } from '@mcx/sip';
import { viewOf } from '@mcx/suite';
import { along, type ArrowDraft, type MessageDraft, reversed } from './draft';

function contentOf(startLine: string, message: HttpRequest | HttpResponse): Omit<MessageDraft, 'fields'> {
  const head = [startLine, ...message.headers.map(({ name, value }) => `${name}: ${value}`), '', ''];
  const type = header(message, 'Content-Type') ?? '';
  return {
    xml: /[+/]xml\b/.test(type) && message.body.length > 0 ? [{ title: type, bytes: message.body }] : [],
    text: Buffer.concat([Buffer.from(head.join('\r\n')), message.body]),
    rawNote: 'Written anew from the parsed message, without TLS and chunking.',
  };
}

export function httpArrows(event: HttpEvent): ArrowDraft[] {
  const { transit, peer, request, response } = event;
  const path = request.target.replace(/^\w+:\/\/[^/]*/, '').replace(/\?.*/s, '');
  const status = `${response.status} ${STATUS_CODES[response.status] ?? ''}`;
  const exchange = `ue ${transit.packetId}`;
  return [
    {
      ...along(transit, peer),
      protocol: 'HTTP',
      label: `${request.method} ${path}`,
      exchange,
      message: () => ({
        fields: viewOf(event),
        ...contentOf(`${request.method} ${request.target} HTTP/1.1`, request),
      }),
    },
    {
      ...along(reversed(transit), peer),
      protocol: 'HTTP',
      label: status,
      exchange,
      awaitsPacket: true,
      message: () => ({
        fields: flatten([
          field('status', response.status),
          response.headers.map(({ name, value }) => field(name, value)),
        ]),
        ...contentOf(`HTTP/1.1 ${status}`, response),
      }),
    },
  ];
}
