import { child, elementsOf, path, type ElementFactory, type XmlElement } from '@mcx/xml-security';
import { Namespace, type Service } from '../constants';
import { type LocationTriggers, readTriggers, writeTriggers } from './location-triggers';
import { DocumentReader } from './reader';

/** In schema order. */
export const LOCATION_ITEMS = [
  'ServingEcgi',
  'NeighbouringEcgi',
  'MbmsSaId',
  'MbsfnArea',
  'GeographicalCoordinate',
] as const;

export interface RequestedLocation {
  items: readonly (typeof LOCATION_ITEMS)[number][];
  minimumIntervalSeconds: number;
}

export interface LocationConfiguration {
  scope?: 'Full' | 'Update';
  nonEmergency?: RequestedLocation;
  emergency?: RequestedLocation;
  triggers: LocationTriggers;
  /** The approved suite sends these for MCPTT but not for MCData. */
  emergencyTriggers?: LocationTriggers;
}

export const locationReader = (service: Service): DocumentReader =>
  new DocumentReader(service === 'mcptt' ? 'TS 24.379 F.3' : 'TS 24.282 D.4');

export function writeLocationConfiguration(
  configuration: LocationConfiguration,
  service: Service,
): XmlElement {
  const { scope, nonEmergency, emergency, triggers, emergencyTriggers } = configuration;
  const el = elementsOf(Namespace[`${service}LocationInfo`]);
  const content = [
    nonEmergency && el('NonEmergencyLocationInformation', writeRequested(el, nonEmergency)),
    emergency && el('EmergencyLocationInformation', writeRequested(el, emergency)),
    el('TriggeringCriteria', writeTriggers(el, triggers)),
    emergencyTriggers &&
      el('anyExt', [el('EmergencyTriggeringCriteria', writeTriggers(el, emergencyTriggers))]),
  ];
  return el('location-info', [el('Configuration', content, { ConfigScope: scope })]);
}

function writeRequested(el: ElementFactory, { items, minimumIntervalSeconds }: RequestedLocation) {
  const wanted = LOCATION_ITEMS.filter((item) => items.includes(item)).map((item) => el(item));
  return [...wanted, el('minimumIntervalLength', minimumIntervalSeconds)];
}

export function readLocationConfiguration(root: XmlElement, service: Service): LocationConfiguration {
  const reader = locationReader(service);
  reader.root(root, 'location-info', Namespace[`${service}LocationInfo`]);
  const configuration = reader.child(root, 'Configuration');
  const emergencyTriggers = path(configuration, 'anyExt', 'EmergencyTriggeringCriteria');
  return {
    scope: reader.oneOf(reader.optionalAttribute(configuration, 'ConfigScope'), ['Full', 'Update']),
    nonEmergency: readRequested(reader, child(configuration, 'NonEmergencyLocationInformation')),
    emergency: readRequested(reader, child(configuration, 'EmergencyLocationInformation')),
    triggers: readTriggers(reader, reader.child(configuration, 'TriggeringCriteria')),
    emergencyTriggers: emergencyTriggers && readTriggers(reader, emergencyTriggers),
  };
}

function readRequested(reader: DocumentReader, requested?: XmlElement): RequestedLocation | undefined {
  if (!requested) return undefined;
  return {
    items: LOCATION_ITEMS.filter((item) => child(requested, item)),
    minimumIntervalSeconds: reader.integer(reader.child(requested, 'minimumIntervalLength')),
  };
}
