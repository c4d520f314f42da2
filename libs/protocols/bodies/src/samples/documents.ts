import type { XmlElement } from '@mcx/xml-security';
import { MediaType, type Service } from '../constants';
import { readAffiliationCommand, writeAffiliationCommand } from '../xml/affiliation-command';
import {
  LOCATION_ITEMS,
  readLocationConfiguration,
  writeLocationConfiguration,
} from '../xml/location-configuration';
import { readLocationReport, writeLocationReport } from '../xml/location-report';
import { readMcdataInfo, writeMcdataInfo } from '../xml/mcdata-info';
import { readMcpttInfo, writeMcpttInfo } from '../xml/mcptt-info';
import { readPocSettings, writePocSettings } from '../xml/poc-settings';
import { readPresence, writePresence } from '../xml/presence';
import { readResourceLists, writeResourceLists } from '../xml/resource-lists';
import { readXcapDiff, writeXcapDiff } from '../xml/xcap-diff';

export interface SampleDocument {
  name: string;
  type: string;
  model: unknown;
  xml: XmlElement;
  read(root: XmlElement): unknown;
}

function sample<Model>(
  type: keyof typeof MediaType,
  write: (model: Model, service: Service) => XmlElement,
  read: (root: XmlElement, service: Service) => Model,
  model: NoInfer<Required<Model>>,
  service: Service = 'mcptt',
): SampleDocument {
  return {
    name: `${write.name} for ${service}`,
    type: MediaType[type],
    model,
    xml: write(model as Model, service),
    read: (root) => read(root, service),
  };
}

const [userA, userB, group, alias] = [
  'sip:a@mc.example',
  'sip:b@mc.example',
  'sip:g@mc.example',
  'sip:fa@mc.example',
];
const clientId = 'urn:uuid:00000000-1111-2222-3333-444444444444';
const expires = '2030-01-01T00:00:00Z';
const ecgi = `001001${'01'.repeat(14)}`;
const gmk = [{ id: 'first', mikey: Buffer.from('011a05', 'hex') }];

const info = {
  accessToken: 'a.b.c',
  requestUri: group,
  callingUserId: userA,
  calledPartyId: userB,
  callingGroupId: group,
  alert: false,
  originatedBy: userB,
  clientId,
  functionalAlias: alias,
};

const ofService = (service: Service) => [
  sample(
    `${service}LocationInfo`,
    writeLocationConfiguration,
    readLocationConfiguration,
    {
      scope: 'Full',
      nonEmergency: { items: LOCATION_ITEMS, minimumIntervalSeconds: 10 },
      emergency: { items: ['GeographicalCoordinate'], minimumIntervalSeconds: 5 },
      triggers: { periodic: { triggerId: 'timer', seconds: 60 } },
      emergencyTriggers: {},
    },
    service,
  ),
  sample(
    `${service}LocationInfo`,
    writeLocationReport,
    readLocationReport,
    {
      type: 'Emergency',
      reportId: '1',
      triggerIds: ['timer'],
      servingEcgi: ecgi,
      neighbouringEcgis: [ecgi, ecgi],
      coordinate: { latitude: -22.5, longitude: -45 },
    },
    service,
  ),
  sample(
    'pidf',
    writePresence,
    readPresence,
    {
      entity: userA,
      tuples: [
        {
          id: clientId,
          affiliations: [{ group, client: clientId, status: 'affiliated', expires }],
          functionalAliases: [{ id: alias, user: userA, status: 'activated', expires }],
        },
      ],
      publicationId: 'p1',
      aliasPublicationId: 'p2',
    },
    service,
  ),
];

/** For tests: one document from each writer, with every field of its model set. */
export const sampleDocuments = (): SampleDocument[] => [
  sample('mcpttInfo', writeMcpttInfo, readMcpttInfo, {
    inAlertArea: true,
    inGroupArea: false,
    ...info,
    sessionType: 'prearranged',
    emergency: true,
    imminentPeril: false,
    broadcast: true,
    organisation: 'Fire & Rescue',
    associatedGroupId: group,
    alertReceived: true,
    ambientListeningType: 'remote-init',
    releaseReason: 'administrator-action',
    requestType: 'remotely-initiated-group-call-request',
    responseType: 'remotely-initiated-group-call-response',
    remotelyInitiatedCallOutcome: 'success',
    notifyRemoteUser: true,
    nonAcknowledgedUsers: [userA, userB],
    emergencyReceived: true,
    urgency: 'high',
    timeOfRequest: '2024-05-01T12:30:00',
  }),
  sample(
    'mcdataInfo',
    writeMcdataInfo,
    readMcdataInfo,
    {
      ...info,
      requestType: 'group-sds',
      controllerPsi: 'sip:controller@mc.example',
      calledFunctionalAlias: alias,
    },
    'mcdata',
  ),
  sample('pocSettings', writePocSettings, readPocSettings, {
    entities: [{ id: clientId, answerMode: 'manual', userProfileIndex: 0, multiplexSupport: false }],
  }),
  sample('resourceLists', writeResourceLists, readResourceLists, { uris: [userA, userB] }),
  sample('xcapDiff', writeXcapDiff, readXcapDiff, {
    xcapRoot: 'http://xcap.mc.example',
    documents: [{ selector: 'auid/global/index', newEtag: '2', previousEtag: '1' }],
    elements: [
      {
        selector: 'auid/global/keys/~~/GKTPs',
        gktps: { gmk, regrouped: [{ temporaryGroupId: group, gmk }] },
      },
    ],
  }),
  sample('mcpttAffiliationCommand', writeAffiliationCommand, readAffiliationCommand, {
    affiliate: [group, alias],
    deaffiliate: [group],
  }),
  ...ofService('mcptt'),
  ...ofService('mcdata'),
];
