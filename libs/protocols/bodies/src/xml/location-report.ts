import { child, children, elementsOf, type XmlElement } from '@mcx/xml-security';
import { Namespace, type Service } from '../constants';
import { COORDINATE_CODES, decodeCoordinate, encodeCoordinate, type Coordinate } from './coordinate';
import { locationReader } from './location-configuration';
import { nonEmpty } from './reader';

export interface LocationReport {
  type: 'Emergency' | 'NonEmergency';
  reportId?: string;
  triggerIds?: string[];
  /** An ECGI is six digits of MCC and MNC, then the cell identity as 28 binary digits. */
  servingEcgi?: string;
  neighbouringEcgis?: string[];
  /** In degrees. */
  coordinate?: Coordinate;
}

export function writeLocationReport(report: LocationReport, service: Service): XmlElement {
  const { type, reportId, triggerIds = [], servingEcgi, neighbouringEcgis = [] } = report;
  const el = elementsOf(Namespace[`${service}LocationInfo`]);
  const protectable = (name: string, inner: string, value: string | number) =>
    el(name, [el(inner, value)], { type: 'Normal' });
  const codes = report.coordinate && encodeCoordinate(report.coordinate);
  const location = el('CurrentLocation', [
    servingEcgi === undefined ? undefined : protectable('CurrentServingEcgi', 'Ecgi', servingEcgi),
    ...neighbouringEcgis.map((ecgi) => protectable('NeighbouringEcgi', 'Ecgi', ecgi)),
    codes &&
      el('CurrentCoordinate', [
        protectable('longitude', 'threebytes', codes.longitude),
        protectable('latitude', 'threebytes', codes.latitude),
      ]),
  ]);
  const content = [...triggerIds.map((id) => el('TriggerId', id)), location];
  return el('location-info', [el('Report', content, { ReportID: reportId, ReportType: type })]);
}

export function readLocationReport(root: XmlElement, service: Service): LocationReport {
  const reader = locationReader(service);
  const report = reader.child(
    reader.root(root, 'location-info', Namespace[`${service}LocationInfo`]),
    'Report',
  );
  const location = reader.child(report, 'CurrentLocation');
  const ecgis = (name: string) =>
    children(location, name).map((cell) => reader.text(reader.child(cell, 'Ecgi')));
  const code = (point: XmlElement, name: string) => {
    const value = reader.integer(reader.child(reader.child(point, name), 'threebytes'));
    return value < COORDINATE_CODES ? value : reader.fail(`<${name}> does not fit three octets: ${value}`);
  };
  const point = child(location, 'CurrentCoordinate');
  return {
    type: reader.oneOf(reader.attribute(report, 'ReportType'), ['Emergency', 'NonEmergency']),
    reportId: reader.optionalAttribute(report, 'ReportID'),
    triggerIds: nonEmpty(children(report, 'TriggerId').map((id) => reader.text(id))),
    servingEcgi: ecgis('CurrentServingEcgi')[0],
    neighbouringEcgis: nonEmpty(ecgis('NeighbouringEcgi')),
    coordinate:
      point && decodeCoordinate({ latitude: code(point, 'latitude'), longitude: code(point, 'longitude') }),
  };
}
