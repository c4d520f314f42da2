// A forbidden field is only found if the view names it as the template does, and no good message shows that.
import { MediaType, Namespace, type OpenedPart } from '@mcx/bodies';
import type { HttpEvent, MediaControlEvent, SipEvent } from '@mcx/contracts';
import { compare, type Template } from '@mcx/engine';
import { decodeRtcpDatagram, encodeMediaControl, type OutgoingMediaControl } from '@mcx/media-control';
import { addHeaders } from '@mcx/sip';
import { nameOf, viewOf } from '@mcx/suite';
import type { XmlElement } from '@mcx/xml-security';
import { beforeAll, describe, expect, it } from 'vitest';
import { caseById, summaryOf, useTestbed } from '../support/testbed';
import { narrowed } from './support/selection';

type Message = SipEvent | HttpEvent | MediaControlEvent;

const run = await useTestbed();

/** The first message of each name in a private call with floor control, and its template. */
const judged = new Map<string, [Message, Template]>();

async function recordCall() {
  const templates = new Map<string | undefined, Template>();
  const record = await run(
    caseById('6.2.1.MCPTT'),
    {},
    {
      onComparison: (template, _, { packetId, message }) => templates.set(packetId + message, template),
    },
  );
  expect(summaryOf(record)).toBe('pass');
  for (const event of record.events) {
    if (event.kind !== 'sip' && event.kind !== 'http' && event.kind !== 'mediaControl') continue;
    const template = templates.get(`${event.transit.packetId}${nameOf(event)} from the UE`);
    if (template && !judged.has(nameOf(event))) judged.set(nameOf(event), [event, template]);
  }
}

const header = (name: string, value: string) => (event: SipEvent) => ({
  ...event,
  message: addHeaders(event.message, [[name, value]]),
});

const inPart = (type: string, edit: (part: OpenedPart) => OpenedPart) => (event: SipEvent) => ({
  ...event,
  parts: event.parts.map((part) => (part.type === type ? edit(part) : part)),
});

const extraPart = (type: string) => (event: SipEvent) => ({
  ...event,
  parts: [...event.parts, { type, bytes: Buffer.alloc(0) }],
});

const sdp = (pattern: RegExp, replacement: string) =>
  inPart(MediaType.sdp, (part) => ({
    ...part,
    bytes: Buffer.from(part.bytes.toString().replace(pattern, replacement)),
  }));

function element(type: string, parent: string, name: string, namespace?: string) {
  const visit = (each: XmlElement): XmlElement => {
    const added =
      each.name === parent
        ? [{ name, namespace: namespace ?? each.namespace, attributes: [], children: [], text: '' }]
        : [];
    return { ...each, children: [...each.children.map(visit), ...added] };
  };
  return inPart(type, (part) => ({ ...part, xml: { ...part.xml!, clear: visit(part.xml!.clear) } }));
}

const floor = (fields: OutgoingMediaControl['fields']) => (event: MediaControlEvent) => {
  const { type, ssrc } = event.message;
  const outgoing = { type, fields: { ...event.message.fields, ...fields } } as OutgoingMediaControl;
  return { ...event, message: decodeRtcpDatagram(encodeMediaControl(outgoing, ssrc)).messages[0]! };
};

const SETTINGS = 'poc-settings.poc-settings.entity';
const trackInfo = { queueingCapability: 1, participantType: 'user', participantReferences: [1] };

const additions: [message: string, path: string, add: (event: never) => Message][] = [
  ['REGISTER', 'Route', header('route', '<sip:proxy;lr>')],
  ['REGISTER', 'Security-Verify', header('SECURITY-VERIFY', 'ipsec-3gpp;alg=hmac-md5-96')],
  ['INVITE', 'Priv-Answer-Mode', header('priv-answer-mode', 'Auto')],
  ['INVITE', 'Via.2', header('v', 'SIP/2.0/UDP other;branch=z9hG4bK2')],
  ['INVITE', 'Accept.text/plain', header('Accept', 'text/plain')],
  ['INVITE', 'Accept-Contact.video', header('a', '*;video;require')],
  ['ACK', 'Content-Type', header('c', 'text/plain')],
  ['INVITE', 'location-info', extraPart(MediaType.mcpttLocationInfo)],
  ['INVITE', 'mcdata-info', extraPart(MediaType.mcdataInfo)],
  ['INVITE', 'pidf', extraPart(MediaType.pidf)],
  ['INVITE', 'simple-filter', extraPart(MediaType.simpleFilter)],
  ['INVITE', 'sdp.u=', sdp(/t=0 0/, 'u=http://example.org\r\n$&')],
  ['INVITE', 'sdp.a=ice-lite', sdp(/t=0 0/, '$&\r\na=ice-lite')],
  ['INVITE', 'sdp.audio.port count', sdp(/m=audio \d+/, '$&/2')],
  ['INVITE', 'sdp.audio.a=inactive', sdp(/a=ptime/, 'a=inactive\r\n$&')],
  ['INVITE', 'sdp.audio.a=sendonly', sdp(/a=ptime/, 'a=sendonly\r\n$&')],
  ['INVITE', 'sdp.audio.a=rtcp-mux', sdp(/a=ptime/, 'a=rtcp-mux\r\n$&')],
  ['INVITE', 'sdp.application.a=fmtp.mc_ssrc', sdp(/mc_priority/, 'mc_ssrc=1;$&')],
  ['INVITE', 'sdp.application.a=fmtp.mc_queueing', sdp(/mc_priority/, 'mc_queueing;$&')],
  [
    'INVITE',
    'mcptt-info.mcpttinfo.mcptt-Params.mc-org',
    element(MediaType.mcpttInfo, 'mcptt-Params', 'mc-org'),
  ],
  [
    'INVITE',
    'resource-lists.resource-lists.list.entry',
    element(MediaType.resourceLists, 'entry', 'display-name'),
  ],
  ['PUBLISH', `${SETTINGS}.isb-settings`, element(MediaType.pocSettings, 'entity', 'isb-settings')],
  [
    'PUBLISH',
    `${SETTINGS}.mcs:multiplex-support`,
    element(MediaType.pocSettings, 'entity', 'multiplex-support', Namespace.mcSettings),
  ],
  ['Floor Request', 'functionalAlias', floor({ functionalAlias: 'alias@example.org' })],
  ['Floor Release', 'userId', floor({ userId: 'user@example.org' })],
  ['Floor Release', 'floorPriority', floor({ floorPriority: 1 })],
  ['Floor Ack', 'trackInfo', floor({ trackInfo })],
];

describe.skipIf(narrowed)('a forbidden field in the message itself', () => {
  beforeAll(recordCall);

  it.for(additions)('is found in the %s as %s', ([name, path, add]) => {
    const [event, template] = judged.get(name)!;
    const errorsIn = (message: Message) =>
      compare(template, viewOf(message)).filter(({ severity }) => severity === 'error');
    expect(errorsIn(event)).toEqual([]);
    expect(errorsIn(add(event as never))).toContainEqual(
      expect.objectContaining({ path, expected: expect.stringMatching(/^(absent|no )/) }),
    );
  });
});
