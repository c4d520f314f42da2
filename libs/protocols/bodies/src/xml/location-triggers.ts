import { child, children, type ElementFactory, path, type XmlElement } from '@mcx/xml-security';
import { type Area, readAreas, writeArea } from './area';
import { type DocumentReader, nonEmpty } from './reader';

interface Trigger {
  triggerId: string;
}

/** With none set, nothing triggers a report. */
export interface LocationTriggers {
  anyCell?: Trigger;
  enterCells?: (Trigger & { ecgi: string })[];
  exitCells?: (Trigger & { ecgi: string })[];
  anyTrackingArea?: Trigger;
  periodic?: Trigger & { seconds: number };
  distance?: Trigger & { metres: number };
  enterArea?: Trigger & { areas: Area[] };
  exitArea?: Trigger & { areas: Area[] };
}

export function writeTriggers(el: ElementFactory, triggers: LocationTriggers): (XmlElement | undefined)[] {
  const { anyCell, enterCells = [], exitCells = [], anyTrackingArea, periodic, distance } = triggers;
  const named = ({ triggerId }: Trigger) => ({ TriggerId: triggerId });
  const area = (name: string, trigger: LocationTriggers['enterArea']) =>
    trigger &&
    el(
      name,
      [
        el(
          'GeographicalArea',
          trigger.areas.map((each) => writeArea(el, each, 'wrapped')),
        ),
      ],
      named(trigger),
    );
  const cells = [
    ...(anyCell ? [el('AnyCellChange', [], named(anyCell))] : []),
    ...enterCells.map((cell) => el('EnterSpecificCell', cell.ecgi, named(cell))),
    ...exitCells.map((cell) => el('ExitSpecificCell', cell.ecgi, named(cell))),
  ];
  return [
    el.optional('CellChange', nonEmpty(cells)),
    anyTrackingArea && el('TrackingAreaChange', [el('AnyTrackingAreaChange', [], named(anyTrackingArea))]),
    periodic && el('PeriodicReport', periodic.seconds, named(periodic)),
    distance && el('TravelledDistance', distance.metres, named(distance)),
    // The schema demands this one even when it is empty.
    el('GeographicalAreaChange', [
      area('EnterSpecificAreaType', triggers.enterArea),
      area('ExitSpecificAreaType', triggers.exitArea),
    ]),
  ];
}

export function readTriggers(reader: DocumentReader, criteria: XmlElement): LocationTriggers {
  const named = (element: XmlElement): Trigger => ({ triggerId: reader.attribute(element, 'TriggerId') });
  const plain = (...names: string[]) => {
    const element = path(criteria, ...names);
    return element && named(element);
  };
  const cells = (name: string) =>
    nonEmpty(
      children(child(criteria, 'CellChange'), name).map((cell) => ({
        ...named(cell),
        ecgi: reader.text(cell),
      })),
    );
  const area = (name: string) => {
    const element = path(criteria, 'GeographicalAreaChange', name);
    return (
      element && { ...named(element), areas: readAreas(reader, reader.child(element, 'GeographicalArea')) }
    );
  };
  const [periodic, distance] = [child(criteria, 'PeriodicReport'), child(criteria, 'TravelledDistance')];
  return {
    anyCell: plain('CellChange', 'AnyCellChange'),
    enterCells: cells('EnterSpecificCell'),
    exitCells: cells('ExitSpecificCell'),
    anyTrackingArea: plain('TrackingAreaChange', 'AnyTrackingAreaChange'),
    periodic: periodic && { ...named(periodic), seconds: reader.integer(periodic) },
    distance: distance && { ...named(distance), metres: reader.integer(distance) },
    enterArea: area('EnterSpecificAreaType'),
    exitArea: area('ExitSpecificAreaType'),
  };
}
