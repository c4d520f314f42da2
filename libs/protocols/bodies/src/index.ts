export * from './constants';
export { openKmsMessage, type KmsHeader, type OpenedKmsMessage } from './kms/envelope';
export * from './kms/request';
export * from './kms/response';
export { keyName, xmlKeys, type XmlKeys } from './protection/keys';
export * from './protection/open';
export * from './protection/protect';
export { RESOURCE_LISTS_FORMS, type ResourceListsForm } from './protection/sensitive';
export * from './protection/uri-body';
export * from './samples/documents';
export * from './samples/kms';
export * from './sdp/accessors';
export * from './sdp/floor-control';
export * from './sdp/sdp';
export * from './xml/affiliation-command';
export * from './xml/area';
export { decodeCoordinate, encodeCoordinate, type Coordinate } from './xml/coordinate';
export * from './xml/gktps';
export * from './xml/group-management';
export {
  LOCATION_ITEMS,
  readLocationConfiguration,
  writeLocationConfiguration,
  type LocationConfiguration,
  type RequestedLocation,
} from './xml/location-configuration';
export * from './xml/location-report';
export * from './xml/location-request';
export type { LocationTriggers } from './xml/location-triggers';
export * from './xml/mbms-usage';
export * from './xml/mcdata-info';
export * from './xml/mcptt-info';
export * from './xml/poc-settings';
export * from './xml/presence';
export { DocumentReader } from './xml/reader';
export * from './xml/regroup';
export * from './xml/resource-lists';
export * from './xml/xcap-diff';
