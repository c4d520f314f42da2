import { child, children, type ElementFactory, type XmlElement } from '@mcx/xml-security';
import { type Coordinate, decodeCoordinate, encodeCoordinate } from './coordinate';
import type { DocumentReader } from './reader';

/** A polygon or an ellipsoid arc of TS 23.032. Angles are in degrees, clockwise from north. */
export type Area =
  | { corners: Coordinate[] }
  | { centre: Coordinate; metres: number; offsetAngle: number; includedAngle: number };

/** Location documents wrap each code so that it can be encrypted; profiles and group documents do not. */
export type PointForm = 'wrapped' | 'bare';

const METRES_PER_CODE = 5;
const DEGREES_PER_CODE = 2;

export const circle = (centre: Coordinate, metres: number): Area => ({
  centre,
  metres,
  offsetAngle: 0,
  includedAngle: 360,
});

export function writeArea(el: ElementFactory, area: Area, form: PointForm): XmlElement {
  const point = (name: string, coordinate: Coordinate) => {
    const { longitude, latitude } = encodeCoordinate(coordinate);
    return form === 'bare'
      ? el(name, [el('Longitude', longitude), el('Latitude', latitude)])
      : el(name, [
          el('longitude', [el('threebytes', longitude)]),
          el('latitude', [el('threebytes', latitude)]),
        ]);
  };
  if ('corners' in area)
    return el(
      'PolygonArea',
      area.corners.map((corner) => point('Corner', corner)),
    );
  return el('EllipsoidArcArea', [
    point('Center', area.centre),
    el('Radius', Math.floor(area.metres / METRES_PER_CODE)),
    el('OffsetAngle', Math.floor(area.offsetAngle / DEGREES_PER_CODE)),
    el('IncludedAngle', Math.ceil(area.includedAngle / DEGREES_PER_CODE) - 1),
  ]);
}

/** The shapes among the children of an element, in either form. */
export function readAreas(reader: DocumentReader, parent: XmlElement): Area[] {
  const number = (element: XmlElement, name: string) => reader.integer(reader.child(element, name));
  const code = (point: XmlElement, name: string) =>
    reader.integer(child(point, name)) ?? number(reader.child(point, name.toLowerCase()), 'threebytes');
  const point = (element: XmlElement) =>
    decodeCoordinate({ latitude: code(element, 'Latitude'), longitude: code(element, 'Longitude') });
  return [
    ...children(parent, 'PolygonArea').map((polygon) => ({
      corners: children(polygon, 'Corner').map(point),
    })),
    ...children(parent, 'EllipsoidArcArea').map((arc) => ({
      centre: point(reader.child(arc, 'Center')),
      metres: number(arc, 'Radius') * METRES_PER_CODE,
      offsetAngle: number(arc, 'OffsetAngle') * DEGREES_PER_CODE,
      includedAngle: (number(arc, 'IncludedAngle') + 1) * DEGREES_PER_CODE,
    })),
  ];
}
