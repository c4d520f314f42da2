import { fields } from '@mcx/service-kit';
import { elementsOf, type XmlElement } from '@mcx/xml-security';
import {
  functionalAliases,
  serviceConfiguration,
  SIGNALLING_PROTECTION,
} from './service-configuration-parts';
import type { DocumentSource } from './source';

const el = elementsOf('urn:3gpp:ns:mcpttServiceConfig:1.0');

/**
 * The approved suite leaves out T25, T26, T27 and C27, after a later change to TS 24.484. The schema of
 * V18.4.0 requires them, so they are here with the defaults of TS 24.380.
 */
const FLOOR_CONTROL = {
  'T1-end-of-rtp-media': 'PT4S',
  'T3-stop-talking-grace': 'PT3S',
  'T7-floor-idle': 'PT2S',
  'T8-floor-revoke': 'PT1S',
  'T11-end-of-RTP-dual': 'PT4S',
  'T12-stop-talking-dual': 'PT30S',
  'T15-conversation': 'PT30S',
  'T16-map-group-to-bearer': 'PT0.5S',
  'T17-unmap-group-to-bearer': 'PT0.5S',
  'T20-floor-granted': 'PT1S',
  'T25-mbs-conversation': 'PT30S',
  'T26-map-group-to-session-stream': 'PT0.5S',
  'T27-unmap-group-from-session-stream': 'PT0.2S',
  'T55-connect': 'PT2S',
  'T56-disconnect': 'PT2S',
  'C7-floor-idle': 10,
  'C17-unmap-group-to-bearer': 3,
  'C20-floor-granted': 3,
  'C27-unmap-group-from-session-stream': 3,
  'C55-connect': 3,
  'C56-disconnect': 3,
};

const resourcePriority = (priority: number): XmlElement[] =>
  fields(el, { 'resource-priority-namespace': 'mcpttp', 'resource-priority-priority': priority });

/** TS 37.579-1 table 5.5.8.4-1. */
export function mcpttServiceConfiguration(source: DocumentSource): XmlElement {
  const common = fields(el, {
    'min-length-alias': 2,
    'broadcast-group': fields(el, { 'num-levels-group-hierarchy': 1, 'num-levels-user-hierarchy': 1 }),
  });
  const content = fields(el, { common, 'on-network': onNetwork(source), 'off-network': offNetwork() });
  return serviceConfiguration(el, source.ids, content);
}

function onNetwork({ ids }: DocumentSource): XmlElement[] {
  return fields(el, {
    'emergency-call': fields(el, { 'private-cancel-timeout': 'PT30M', 'group-time-limit': 'PT20M' }),
    'private-call': fields(el, {
      'hang-time': 'PT30S',
      'max-duration-with-floor-control': 'PT30S',
      'max-duration-without-floor-control': 'PT20M',
    }),
    'num-levels-priority-hierarchy': 10,
    'transmit-time': fields(el, { 'time-limit': 'PT30S', 'time-warning': 'PT20M' }),
    'hang-time-warning': 'PT20M',
    'floor-control-queue': fields(el, { depth: 5, 'max-user-request-time': 'PT20M' }),
    'fc-timers-counters': fields(el, FLOOR_CONTROL),
    'signalling-protection': fields(el, SIGNALLING_PROTECTION),
    'protection-between-mcptt-servers': fields(el, {
      'allow-signalling-protection': true,
      'allow-floor-control-protection': true,
    }),
    'emergency-resource-priority': resourcePriority(8),
    'imminent-peril-resource-priority': resourcePriority(5),
    'normal-resource-priority': resourcePriority(1),
    anyExt: [functionalAliases(el, 'mcptt', ids)],
  });
}

function offNetwork(): XmlElement[] {
  return fields(el, {
    'emergency-call': fields(el, { 'private-cancel-timeout': 'PT5S', 'group-time-limit': 'PT5S' }),
    'private-call': fields(el, { 'hang-time': 'PT5S', 'max-duration-with-floor-control': 'PT60S' }),
    'num-levels-priority-hierarchy': 4,
    'transmit-time': fields(el, { 'time-limit': 'PT60S', 'time-warning': 'PT50S' }),
    'hang-time-warning': 'PT4S',
    'default-prose-per-packet-priority': fields(el, {
      'mcptt-private-call-signalling': 1,
      'mcptt-private-call-media': 1,
      'mcptt-emergency-private-call-signalling': 8,
      'mcptt-emergency-private-call-media': 8,
    }),
    'allow-log-metadata': true,
  });
}
