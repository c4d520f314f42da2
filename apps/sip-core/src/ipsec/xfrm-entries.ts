// The two pairs of security associations of TS 33.203 7.1, as commands of `ip xfrm`.
import type { Endpoint } from '@mcx/wire';
import type { SecurityAgreement } from '../registrar/security-agreement';

/** Marks the test bed's entries, and ties its policies to its associations. */
const REQID = 33203;

export type Keying = Pick<SecurityAgreement, 'alg' | 'ealg' | 'ck' | 'ik'>;

export interface XfrmEntry {
  readonly kind: 'state' | 'policy';
  readonly add: string;
  /** It holds no key, and identifies the entry. */
  readonly remove: string;
}

interface Association {
  readonly from: Endpoint;
  readonly to: Endpoint;
  /** Chosen by the receiver. */
  readonly spi: number;
}

const hex = (...parts: Buffer[]): string => `0x${Buffer.concat(parts).toString('hex')}`;

/** With the key expansion of TS 33.203 annex I. */
function algorithms({ alg, ealg = 'null', ck, ik }: Keying): string {
  const integrity = {
    'hmac-sha-1-96': `hmac(sha1) ${hex(ik, Buffer.alloc(4))}`,
    'hmac-md5-96': `hmac(md5) ${hex(ik)}`,
  }[alg];
  const cipher = {
    'des-ede3-cbc': `cbc(des3_ede) ${hex(ck, ck.subarray(0, 8))}`,
    'aes-cbc': `cbc(aes) ${hex(ck)}`,
    null: 'ecb(cipher_null) ""',
  }[ealg];
  if (!integrity || !cipher) throw new Error('the algorithms are not those of TS 33.203');
  return `auth-trunc ${integrity} 96 enc ${cipher}`;
}

const hosts = ({ from, to }: Association): string => `src ${from.address} dst ${to.address}`;
const ports = ({ from, to }: Association): string => `sport ${from.port} dport ${to.port}`;

export function stateOf(association: Association, keying: Keying): XfrmEntry {
  const id = `${hosts(association)} proto esp spi ${association.spi}`;
  const selector = `sel ${hosts(association)} ${ports(association)}`;
  return {
    kind: 'state',
    add: `xfrm state add ${id} reqid ${REQID} mode transport replay-window 32 ${algorithms(keying)} ${selector}`,
    remove: `xfrm state delete ${id}`,
  };
}

/** An inbound policy names no SPI, so that the old and the new association both pass during a re-authentication. */
function policiesOf(association: Association, direction: 'in' | 'out'): XfrmEntry[] {
  const spi = direction === 'out' ? ` spi ${association.spi}` : '';
  const template = `tmpl ${hosts(association)} proto esp${spi} reqid ${REQID} mode transport`;
  return ['udp', 'tcp'].map((protocol) => {
    const id = `${hosts(association)} proto ${protocol} ${ports(association)} dir ${direction}`;
    return {
      kind: 'policy',
      add: `xfrm policy update ${id} ${template}`,
      remove: `xfrm policy delete ${id}`,
    };
  });
}

/** `local` is the P-CSCF's address as this machine's kernel knows it. */
export function entriesOf(agreement: SecurityAgreement, local: string): XfrmEntry[] {
  const { ue, pcscf } = agreement;
  const own = (port: number): Endpoint => ({ address: local, port });
  const its = (port: number): Endpoint => ({ address: ue.address, port });
  const inbound = [
    { from: its(ue.portC), to: own(pcscf.portS), spi: pcscf.spiS },
    { from: its(ue.portS), to: own(pcscf.portC), spi: pcscf.spiC },
  ];
  const outbound = [
    { from: own(pcscf.portS), to: its(ue.portC), spi: ue.spiC },
    { from: own(pcscf.portC), to: its(ue.portS), spi: ue.spiS },
  ];
  return [
    ...[...inbound, ...outbound].map((association) => stateOf(association, agreement)),
    ...inbound.flatMap((association) => policiesOf(association, 'in')),
    ...outbound.flatMap((association) => policiesOf(association, 'out')),
  ];
}
