import { type Coordinate, encodeCoordinate, FeatureTag } from '@mcx/bodies';
import {
  absent,
  between,
  equals,
  expect,
  has,
  matches,
  oneOf,
  only,
  optional,
  present,
  presentIf,
  type Rule,
  single,
  type Template,
} from '@mcx/engine';
import { multipart } from '../bodies/body';
import { xmlPart } from '../bodies/protection';
import type { Context } from '../context';
import { waivable } from '../standing';
import { exactly } from '../values';
import { accessNetworkInfo } from './headers';
import { initialRequest } from './routing';

const REPORTING = 'TS 24.379 13.3.4.2';
const FORMAT = 'TS 24.379 F.3.2';

/** How far a reported position may be from the true one, in codes: 25 m at the latitude of the cases. */
const TOLERANCE = { latitude: 21, longitude: 13 };
const LAST_CODE = 2 ** 24 - 1;

export interface ExpectedReport {
  readonly triggerIds: readonly string[];
  /** Absent unless the report was asked for. */
  readonly reportId?: string;
  readonly position: Coordinate;
  /** False if it was not asked for; undefined if the cell has none. */
  readonly ecgi?: string | false;
}

const protectable = (name: string, value: Rule): Rule =>
  single(only({ '@type': waivable('xml-encryption', equals('Encrypted')), [name]: single(value) }));

function coordinate(position: Coordinate | undefined): Rule {
  const codes = position && encodeCoordinate(position);
  const axis = (name: keyof Coordinate): Rule =>
    protectable(
      'threebytes',
      codes
        ? between(codes[name] - TOLERANCE[name], codes[name] + TOLERANCE[name])
        : between(0, LAST_CODE, FORMAT),
    );
  return presentIf(
    position && true,
    single(has({ longitude: axis('longitude'), latitude: axis('latitude') })),
  );
}

function servingCell(ecgi: ExpectedReport['ecgi']): Rule {
  if (ecgi === false) return absent('TS 24.379 13.3.1');
  if (ecgi === undefined) return optional(protectable('Ecgi', matches(/^\d{6}[01]{28}$/, 'an ECGI', FORMAT)));
  return protectable('Ecgi', equals(ecgi));
}

/** A report in a MESSAGE of its own. Without `expected`, as in a capture, only its form is judged. */
export function locationReport(context: Context, expected?: ExpectedReport): Template {
  const report = has(
    {
      '@ReportType': expected
        ? equals('NonEmergency', 'TS 24.379 F.3.3')
        : oneOf(['Emergency', 'NonEmergency'], FORMAT),
      '@ReportID': expected && presentIf(expected.reportId !== undefined, equals(expected.reportId)),
      TriggerId: expected && presentIf(expected.triggerIds.length > 0),
      CurrentLocation: single(
        has({
          CurrentServingEcgi: servingCell(expected?.ecgi),
          CurrentCoordinate: coordinate(expected?.position),
        }),
      ),
    },
    expected?.triggerIds.length ? exactly('TriggerId', [], expected.triggerIds) : present(),
  );
  return expect(REPORTING, {
    // It goes to whoever sent the configuration.
    ...initialRequest(context, expected && context.ids.participatingPsi),
    ...accessNetworkInfo(context),
    'Accept-Contact': has({ [FeatureTag.mcptt]: single(has({ require: present(), explicit: present() })) }),
    ...multipart({
      'mcptt-info': optional(),
      'location-info': xmlPart(REPORTING, { 'location-info': only({ Report: single(report) }) }),
    }),
  });
}
