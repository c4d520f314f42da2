// Whoever can open Jaeger can read a span. So only listed parts of a message go in, and no body but SDP.
import type { BenchEvent, Transit } from '@mcx/contracts';
import { displayName } from '@mcx/media-control';
import { canonicalName, type SipMessage } from '@mcx/sip';
import { hostPort } from '@mcx/wire';
import type { Attributes } from '@opentelemetry/api';

export interface MessageSpan {
  readonly name: string;
  readonly attributes: Attributes;
}

const SHOWN_HEADERS =
  /^(via|route|record-route|service-route|path|from|to|contact|call-id|cseq|max-forwards|event|expires|subscription-state|accept|accept-contact|allow|supported|require|proxy-require|answer-mode|priv-answer-mode|resource-priority|session-expires|refer-to|refer-sub|target-dialog|reason|warning|info-package|recv-info|feature-caps|user-agent|security-(client|server|verify)|content-(type|length)|p-(asserted|preferred)-(identity|service)|p-access-network-info|p-associated-uri)$/i;

/** RFC 4566 5.12, RFC 4567 and RFC 4568 */
const SDP_KEYS = /^\s*(k=|a=key-mgmt:|a=crypto:).*$/gim;

/** The URI of a REFER's target may carry headers and a body. */
const withoutQuery = (text: string): string => text.replace(/\?[^>]*/g, '');

function sipHead(message: SipMessage): string {
  const startLine =
    message.kind === 'request'
      ? `${message.method} ${withoutQuery(message.uri)}`
      : `${message.status} ${message.reason}`;
  const lines = message.headers.map(
    ({ name, value }) => `${name}: ${SHOWN_HEADERS.test(canonicalName(name)) ? withoutQuery(value) : '…'}`,
  );
  return [startLine, ...lines].join('\n');
}

function spanOf(what: string, transit: Transit, attributes: Attributes): MessageSpan {
  return {
    name: `${what} ${transit.direction === 'fromUe' ? 'from' : 'to'} the UE`,
    attributes: {
      'network.transport': transit.transport,
      'mcx.source': hostPort(transit.source),
      'mcx.destination': hostPort(transit.destination),
      ...attributes,
    },
  };
}

/** Undefined for an event that is no signalling message. */
export function messageSpanOf(event: BenchEvent): MessageSpan | undefined {
  switch (event.kind) {
    case 'sip': {
      const { message, parts } = event;
      const sdp = parts.find(({ type }) => type === 'application/sdp');
      return spanOf(message.kind === 'request' ? message.method : `${message.status}`, event.transit, {
        'sip.message': sipHead(message),
        'sip.parts': parts.map(({ type }) => type).join(', ') || undefined,
        'sip.sdp': sdp?.bytes.toString().replace(SDP_KEYS, '$1…'),
      });
    }
    case 'http': {
      const { method, target } = event.request;
      const path = target.replace(/^\w+:\/\/[^/]*|\?.*/g, '');
      return spanOf(method, event.transit, {
        'http.request.method': method,
        'url.path': path,
        'http.response.status_code': event.response.status,
        'mcx.function': event.peer,
      });
    }
    case 'mediaControl': {
      const { subtype, ssrc, fields } = event.message;
      return spanOf(displayName(event.message), event.transit, {
        'floor.subtype': subtype,
        'floor.ssrc': ssrc,
        'floor.fields': JSON.stringify(fields),
      });
    }
    case 'malformed':
      return spanOf(`Malformed ${event.protocol.toUpperCase()}`, event.transit, {
        'mcx.clause': event.defect.clause,
      });
    default:
      return undefined;
  }
}
