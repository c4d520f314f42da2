import { elementsOf, type XmlElement } from '@mcx/xml-security';
import { Namespace, type Service } from '../constants';
import { locationReader } from './location-configuration';

export function writeLocationRequest(requestId: string, service: Service): XmlElement {
  const el = elementsOf(Namespace[`${service}LocationInfo`]);
  return el('location-info', [el('Request', [], { RequestId: requestId })]);
}

/** The ID of the request. */
export function readLocationRequest(root: XmlElement, service: Service): string {
  const reader = locationReader(service);
  reader.root(root, 'location-info', Namespace[`${service}LocationInfo`]);
  return reader.attribute(reader.child(root, 'Request'), 'RequestId');
}

/** TS 24.379 F.3.2: three digits each of MCC and MNC, then the cell identity as 28 binary digits. */
export const ecgiOf = (plmn: string, cellIdentity: number): string =>
  plmn.slice(0, 3) + plmn.slice(3).padStart(3, '0') + cellIdentity.toString(2).padStart(28, '0');
