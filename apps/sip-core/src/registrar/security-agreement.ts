import { randomInt } from 'node:crypto';
import type { AuthVector } from '@mcx/aka';
import type { Parameters } from '@mcx/parameters';
import { formatIpsecMechanism, headerList, type IpsecMechanism, parseIpsecMechanism } from '@mcx/sip';
import { tryDecode } from '@mcx/wire';
import type { IncomingRequest, PcscfEndpoints } from '../front-end/front-end';

type Side = Pick<IpsecMechanism, 'spiC' | 'spiS' | 'portC' | 'portS'> & { readonly address: string };

/** All that the two pairs of IPsec security associations are made from. */
export interface SecurityAgreement
  extends Pick<AuthVector, 'ck' | 'ik'>, Pick<IpsecMechanism, 'alg' | 'ealg'> {
  readonly hasCommonAlgorithms: boolean;
  readonly ue: Side;
  readonly pcscf: Side;
  /** The values of Security-Server, which Security-Verify must repeat. */
  readonly securityServer: readonly string[];
}

interface Circumstances {
  readonly parameters: Parameters;
  readonly endpoints: PcscfEndpoints;
  readonly vector: AuthVector;
  /** Its SPIs stay in use during a re-authentication. */
  readonly current: SecurityAgreement | undefined;
  readonly lowestSpi?: number;
}

const INTEGRITY_ALGORITHMS = ['hmac-sha-1-96', 'hmac-md5-96'];
const LOWEST_SPI = 256;

export const randomSpi = (): number => randomInt(LOWEST_SPI, 2 ** 31);

/** The answer to a REGISTER's Security-Client (TS 24.229 5.2.2.2); none if it has no usable `ipsec-3gpp`. */
export function negotiate(
  { message, transit }: IncomingRequest,
  { parameters, endpoints, vector, current, lowestSpi = LOWEST_SPI }: Circumstances,
): SecurityAgreement | undefined {
  const offers = headerList(message, 'Security-Client').flatMap(
    (text) => tryDecode(() => parseIpsecMechanism(text)).value ?? [],
  );
  const [firstOffer] = offers;
  if (!firstOffer) return undefined;

  const taken = [...offers, ...(current ? [current.ue, current.pcscf] : [])].flatMap(spisOf);
  const spiS = freeSpi(taken, lowestSpi);
  const { address, port: portS } = endpoints.protectedServer;
  const pcscf = {
    address,
    spiC: freeSpi(taken, spiS + 1),
    spiS,
    portC: endpoints.protectedClient.port,
    portS,
  };

  const { algs, ealg } = algorithmsOf(parameters);
  const common = algs.flatMap((alg) =>
    offers.filter((offer) => offer.alg === alg && (offer.ealg ?? 'null') === (ealg ?? 'null')),
  );
  // Without a common pair the UE has to give up (RFC 3329 2.3.1), which is for the case to report.
  const { alg, ...ue } = common[0] ?? firstOffer;
  return {
    alg,
    ealg,
    hasCommonAlgorithms: common.length > 0,
    ck: vector.ck,
    ik: vector.ik,
    ue: { address: transit.source.address, spiC: ue.spiC, spiS: ue.spiS, portC: ue.portC, portS: ue.portS },
    pcscf,
    securityServer: algs.map((each, rank) =>
      formatIpsecMechanism({ ...pcscf, alg: each, ealg, q: rank === 0 ? '0.9' : '0.7' }),
    ),
  };
}

/** Both integrity algorithms, the configured one first, and the cipher if there is one. */
export function algorithmsOf(parameters: Parameters): { algs: string[]; ealg: string | undefined } {
  const token = (name: string): string => name.replaceAll('_', '-');
  const cipher = parameters.px_MCX_CiphAlgo_Def;
  return {
    algs: [...new Set([token(parameters.px_MCX_IPSecAlgorithm), ...INTEGRITY_ALGORITHMS])],
    ealg: cipher === 'nociph' ? undefined : token(cipher),
  };
}

const spisOf = ({ spiC, spiS }: Pick<Side, 'spiC' | 'spiS'>): number[] => [spiC, spiS];

function freeSpi(taken: readonly number[], from: number): number {
  const used = new Set(taken);
  let spi = from;
  while (used.has(spi)) spi++;
  return spi;
}
