import { Icsi } from '@mcx/bodies';
import {
  absent,
  equals,
  equalsIgnoringCase,
  expect,
  has,
  matches,
  oneOf,
  optional,
  type Shape,
  single,
  type Template,
} from '@mcx/engine';
import { multipart } from '../bodies/body';
import { targetUserInfo } from '../bodies/info';
import { xmlPart } from '../bodies/protection';
import type { Context } from '../context';
import { truth, uri } from '../values';
import { acceptContact, accessNetworkInfo, preferredService } from './headers';
import { initialRequest } from './routing';

const STATUS = 'TS 24.379 14.3.3.2';

export interface ExpectedStatus {
  readonly listening: boolean;
  /** The general purpose subchannel, or that of the call. */
  readonly subchannel: 'generalPurpose' | 'session';
  readonly tmgi: string;
}

const anyStatus: Shape = {
  'mbms-listening-status': single(oneOf(['listening', 'not-listening'])),
  'general-purpose': optional(truth(undefined)),
  TMGI: matches(/^[0-9a-f]{6}([0-9a-f]{6})?$/i, 'three or six octets in hex', 'TS 24.379 F.2.3'),
};

const statusOf = ({ ids }: Context, { listening, subchannel, tmgi }: ExpectedStatus): Shape => ({
  'mbms-listening-status': single(equals(listening ? 'listening' : 'not-listening')),
  ...(subchannel === 'session'
    ? { 'session-id': single(uri(ids.callSession, 'TS 24.379 F.2.3')) }
    : { 'general-purpose': single(truth(listening)), 'session-id': listening && absent() }),
  TMGI: single(equalsIgnoringCase(tmgi)),
});

/** Without `expected`, as in a capture, only its form is judged. */
export function listeningStatus(context: Context, expected?: ExpectedStatus): Template {
  return expect(STATUS, {
    // It goes to whoever sent the announcement.
    ...initialRequest(context, expected && context.ids.participatingPsi),
    ...accessNetworkInfo(context),
    ...preferredService(context, Icsi.mcptt),
    'Accept-Contact': acceptContact(Icsi.mcptt),
    ...multipart({
      'mcptt-info': targetUserInfo(context, context.ids.users.A),
      // TS 24.379 13.3.4.2 lets a report that is due ride along.
      'location-info': optional(),
      'mbms-usage': xmlPart(STATUS, {
        'mcptt-mbms-usage-info': has({
          'mbms-listening-status': single(has(expected ? statusOf(context, expected) : anyStatus)),
          version: single(equals(1)),
        }),
      }),
    }),
  });
}
