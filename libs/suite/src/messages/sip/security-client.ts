import {
  equalsIgnoringCase,
  type Field,
  fieldAt,
  has,
  holds,
  nonEmpty,
  optional,
  type Rule,
  showing,
  some,
} from '@mcx/engine';
import type { Context } from '../context';
import { waivable } from '../standing';

export function securityClient({ parameters }: Context): Rule[] {
  const value = (field: Field, name: string): string | undefined =>
    fieldAt(field.children, name)?.value.toLowerCase();
  const shown = (field: Field): string => `alg=${value(field, 'alg')};ealg=${value(field, 'ealg') ?? 'null'}`;
  const offers = (alg: string, ealg?: string): Rule => {
    const test = (field: Field): boolean =>
      value(field, 'alg') === alg && (!ealg || value(field, 'ealg') === ealg);
    return some(showing(shown, holds(`an offer of ${alg}${ealg ? ` with ${ealg}` : ''}`, test)));
  };
  const { px_MCX_IPSecAlgorithm: integrity = 'hmac_sha_1_96', px_MCX_CiphAlgo_Def: cipher = 'nociph' } =
    parameters;
  const distinctSpis = holds(
    'spi-c other than spi-s',
    (field) => value(field, 'spi-c') !== value(field, 'spi-s'),
  );
  const mechanism = has(
    {
      prot: optional(equalsIgnoringCase('esp')),
      mod: optional(equalsIgnoringCase('trans')),
      ...Object.fromEntries(['spi-c', 'spi-s', 'port-c', 'port-s'].map((name) => [name, nonEmpty()])),
    },
    equalsIgnoringCase('ipsec-3gpp'),
  );
  return [
    some(mechanism),
    optional(some(showing((field) => `both ${value(field, 'spi-c')}`, distinctSpis))),
    optional(offers('hmac-sha-1-96')),
    optional(
      offers(integrity.replaceAll('_', '-'), cipher === 'nociph' ? undefined : cipher.replaceAll('_', '-')),
    ),
  ].map((rule) => waivable('sec-agree', rule));
}
