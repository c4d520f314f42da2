import type { Transit } from '@mcx/contracts';
import { displayName } from '@mcx/media-control';
import type { Defect } from '@mcx/wire';
import type { Leg } from './leg';
import { asPlainRtcp, opensNat } from './unprotected-datagrams';

/** Neither a packet nor a defect for what is harmless: a replay, a plain report, a NAT opener. */
export interface ReceivedSrtcp {
  readonly packet?: Buffer;
  readonly encrypted?: boolean;
  readonly defect?: Defect;
}

export const ENCRYPTION_CLAUSE = 'TS 24.380 13.3.3';
const APP_NAME_OFFSET = 8;

export function receiveSrtcp(leg: Leg, datagram: Buffer, { source }: Transit): ReceivedSrtcp {
  if (opensNat(datagram)) {
    leg.noteNatOpening(source);
    return {};
  }
  const { failure, ...opened } = leg.open('srtcp', datagram, source) ?? {};
  if (!failure) return opened;
  const { kind, ...defect } = failure;
  if (kind === 'replay') return {};

  const plain = asPlainRtcp(datagram, failure);
  if (!plain) return { defect };
  const [message] = plain.messages;
  if (message) {
    const reason = `${displayName(message)} is plain RTCP where SRTCP is due`;
    const offset = datagram.indexOf(message.name, APP_NAME_OFFSET) - APP_NAME_OFFSET;
    return { defect: { reason, offset, clause: ENCRYPTION_CLAUSE } };
  }
  leg.noteNatOpening(source);
  return {};
}
