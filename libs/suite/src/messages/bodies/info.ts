import { equals, matches, nonEmpty, only, optional, type Rule, type Shape } from '@mcx/engine';
import type { Service } from '@mcx/upper-tester';
import { IN_ORDER } from '../../views/info-order';
import type { Context } from '../context';
import { waivable } from '../standing';
import { truth } from '../values';
import { xmlPart } from './protection';

const CLIENT_ID = /^urn:uuid:[0-9a-z]{8}(-[0-9a-z]{4}){3}-[0-9a-z]{12}$/i;

/** The rules for the elements that wrap their value, so that it can be encrypted. */
export function infoElements(
  service: Service,
  { clientId }: Pick<Context, 'clientId'>,
): {
  uri(expected: string | undefined): Rule;
  flag(expected: boolean | undefined): Rule;
  readonly accessToken: Rule;
  readonly clientId: Rule;
} {
  const wrapped = (kind: string, rule: Shape[string]): Rule =>
    only({ '@type': undefined, [service + kind]: rule });
  return {
    uri: (expected) => wrapped('URI', expected === undefined ? nonEmpty() : equals(expected)),
    flag: (expected) => wrapped('Boolean', truth(expected)),
    accessToken: waivable('user-authentication', wrapped('String', nonEmpty())),
    clientId: wrapped('String', [
      matches(CLIENT_ID, 'a UUID URN', 'TS 24.379 4.10'),
      clientId !== undefined && equals(clientId, 'TS 24.379 4.10'),
    ]),
  };
}

function info(service: Service, table: string, schema: string, parameters: Shape, extensions: Shape): Rule {
  const anyExt = only(extensions);
  const extended = Object.values(extensions).some(Boolean);
  return xmlPart(`TS 37.579-1 table ${table}`, {
    [`${service}info`]: only({
      [`${service}-Params`]: only({ ...parameters, anyExt: extended ? anyExt : optional(anyExt) }),
      anyExt: undefined,
    }),
    order: optional(equals(IN_ORDER, schema)),
  });
}

/** Whatever is not listed is forbidden, but for the four indicators, which may be there as false. */
export function mcpttInfo(context: Context, parameters: Shape, extensions: Shape = {}): Rule {
  const off = optional(infoElements('mcptt', context).flag(false));
  const defaults = {
    'emergency-ind': off,
    'alert-ind': off,
    'imminentperil-ind': off,
    'broadcast-ind': optional(truth(false)),
  };
  return info('mcptt', '5.5.3.2.1-1', 'TS 24.379 F.1.2', { ...defaults, ...parameters }, extensions);
}

export const mcdataInfo = (parameters: Shape): Rule =>
  info('mcdata', '5.5.3.2.1-3', 'TS 24.282 D.1.2', parameters, {});

/** The info part of the service under test. Element names are given without their `mcptt-` or `mcdata-`. */
export function serviceInfo(context: Context, parameters: Shape): Shape {
  const { service } = context;
  const named = Object.fromEntries(
    Object.entries(parameters).map(([name, rule]) => [`${service}-${name}`, rule]),
  );
  return { [`${service}-info`]: service === 'mcptt' ? mcpttInfo(context, named) : mcdataInfo(named) };
}

/** The mcptt-info of a request about a user's affiliations or aliases. */
export function targetUserInfo(context: Context, user: string | undefined, extensions?: Shape): Rule {
  const { uri } = infoElements('mcptt', context);
  const parameters = {
    'mcptt-request-uri': uri(user),
    'mcptt-calling-user-id': optional(uri(context.ids.users.A)),
  };
  return mcpttInfo(context, parameters, extensions);
}

/** The function that got the token says whether it is one that the IdMS issued, and still good. */
export const validToken: Shape = {
  'access token': waivable('user-authentication', optional(equals('valid', 'TS 33.180 5.1.3'))),
};
