import { DecodeError, tryDecode } from '@mcx/wire';
import { type HasHeaders, headerList } from './headers';
import { formatParameterized, param, type Parameterized, paramValue, parseParameterized } from './params';
import { excerpt } from './scanner';

const IPSEC_3GPP = 'ipsec-3gpp';
const CLAUSE = 'TS 24.229 7.2A.7.2.1';

/** One `ipsec-3gpp` value of Security-Client, Security-Server or Security-Verify; tokens in lower case. */
export interface IpsecMechanism {
  alg: string;
  prot?: string;
  mod?: string;
  spiC: number;
  spiS: number;
  portC: number;
  portS: number;
  q?: string;
  ealg?: string;
}

/** The `ipsec-3gpp` values of a header; other mechanisms are passed over. */
export const ipsecMechanisms = (message: HasHeaders, name: string): IpsecMechanism[] =>
  headerList(message, name).flatMap((text) => parseIpsecMechanism(text) ?? []);

/** Undefined for another mechanism. Throws a DecodeError if the algorithm, an SPI or a port is unusable. */
export function parseIpsecMechanism(text: string): IpsecMechanism | undefined {
  const value = parseParameterized(text);
  if (value.value.toLowerCase() !== IPSEC_3GPP) return undefined;
  const mechanism: IpsecMechanism = {
    alg: required(value, 'alg').toLowerCase(),
    spiC: integer(value, 'spi-c', 2 ** 32 - 1),
    spiS: integer(value, 'spi-s', 2 ** 32 - 1),
    portC: integer(value, 'port-c', 65535),
    portS: integer(value, 'port-s', 65535),
  };
  for (const name of ['prot', 'mod', 'q', 'ealg'] as const) {
    const optional = paramValue(value, name);
    if (optional !== undefined) mechanism[name] = optional.toLowerCase();
  }
  return mechanism;
}

export function formatIpsecMechanism(mechanism: IpsecMechanism): string {
  const { alg, prot, mod, spiC, spiS, portC, portS, q, ealg } = mechanism;
  const fields = { alg, prot, mod, 'spi-c': spiC, 'spi-s': spiS, 'port-c': portC, 'port-s': portS, q, ealg };
  const params = Object.entries(fields).flatMap(([name, value]) =>
    value === undefined ? [] : param(name, value),
  );
  return formatParameterized({ value: IPSEC_3GPP, params });
}

/**
 * Whether two lists hold the same mechanisms with the same parameters, as Security-Verify and Security-Server
 * must. RFC 3329 2.3.1 also wants the mechanisms in the same order; the approved suite takes `anyOrder`.
 */
export function sameMechanisms(
  a: readonly string[],
  b: readonly string[],
  { anyOrder = false }: { anyOrder?: boolean } = {},
): boolean {
  const [left, right] = [a, b].map((list) => {
    const mechanisms = list.map(comparable);
    return JSON.stringify(anyOrder ? mechanisms.sort() : mechanisms);
  });
  return left === right;
}

/** RFC 3261 7.3.1: the order of parameters and the case of tokens do not matter. */
function comparable(text: string): string {
  const mechanism = tryDecode(() => parseParameterized(text)).value;
  if (!mechanism) return text;
  const params = mechanism.params.map(({ name, value = '', quoted }) => {
    const token = /^\d+(\.\d*)?$/.test(value) ? Number(value) : value.toLowerCase();
    return `${name.toLowerCase()}=${quoted ? JSON.stringify(value) : token}`;
  });
  return [mechanism.value.toLowerCase(), ...params.sort()].join(';');
}

function required(mechanism: Parameterized, name: string): string {
  const value = paramValue(mechanism, name);
  if (value === undefined) throw new DecodeError(`${IPSEC_3GPP} lacks ${name}`, 0, CLAUSE);
  return value;
}

function integer(mechanism: Parameterized, name: string, maximum: number): number {
  const text = required(mechanism, name);
  if (/^\d+$/.test(text) && Number(text) <= maximum) return Number(text);
  throw new DecodeError(`${name} ${excerpt(text)} is not a number up to ${maximum}`, 0, CLAUSE);
}
