import { ACK_BIT } from './layout';
import type { MediaControlMessage, MediaControlType, ProtocolName } from './types';

export interface MessageInfo {
  readonly name: ProtocolName;
  /** Without the acknowledgement bit, which is also how a Floor Ack names the message. */
  readonly subtype: number;
  readonly title: string;
  readonly clause: string;
  readonly mayRequestAck: boolean;
}

/** @param bits the subtype as TS 24.380 writes it, where x is the acknowledgement bit */
const row = (name: ProtocolName, bits: string, title: string, clause: string): MessageInfo => ({
  name,
  subtype: parseInt(bits.slice(1), 2),
  title,
  clause: `TS 24.380 ${clause}`,
  mayRequestAck: bits.startsWith('x'),
});

/** TS 24.380 tables 8.2.2.1-1, 8.3.2-1 and 8.4.2-1. */
export const messageInfo: Readonly<Record<MediaControlType, MessageInfo>> = {
  floorRequest: row('MCPT', '00000', 'Floor Request', '8.2.4'),
  floorGranted: row('MCPT', 'x0001', 'Floor Granted', '8.2.5'),
  floorTaken: row('MCPT', 'x0010', 'Floor Taken', '8.2.9'),
  floorDeny: row('MCPT', 'x0011', 'Floor Deny', '8.2.6'),
  floorRelease: row('MCPT', 'x0100', 'Floor Release', '8.2.7'),
  floorIdle: row('MCPT', 'x0101', 'Floor Idle', '8.2.8'),
  floorRevoke: row('MCPT', '00110', 'Floor Revoke', '8.2.10'),
  floorQueuePositionRequest: row('MCPT', '01000', 'Floor Queue Position Request', '8.2.11'),
  floorQueuePositionInfo: row('MCPT', 'x1001', 'Floor Queue Position Info', '8.2.12'),
  floorAck: row('MCPT', '01010', 'Floor Ack', '8.2.13'),
  unicastMediaFlowControl: row('MCPT', 'x1011', 'Unicast Media Flow Control', '8.2.16'),
  queuedFloorRequests: row('MCPT', 'x1110', 'Queued Floor Requests', '8.2.15'),
  floorReleaseMultiTalker: row('MCPT', '01111', 'Floor Release Multi Talker', '8.2.14'),
  connect: row('MCPC', 'x0000', 'Connect', '8.3.4'),
  disconnect: row('MCPC', 'x0001', 'Disconnect', '8.3.5'),
  acknowledge: row('MCPC', '00010', 'Acknowledge', '8.3.6'),
  mapGroupToBearer: row('MCMC', '00000', 'Map Group To Bearer', '8.4.4'),
  unmapGroupToBearer: row('MCMC', '00001', 'Unmap Group To Bearer', '8.4.5'),
};

const types = Object.keys(messageInfo) as MediaControlType[];

export const typeOfSubtype = (name: ProtocolName, subtype: number): MediaControlType | 'unknown' =>
  types.find(
    (type) => messageInfo[type].name === name && messageInfo[type].subtype === (subtype & ~ACK_BIT),
  ) ?? 'unknown';

export const displayName = ({
  name,
  type,
  subtype,
}: Pick<MediaControlMessage, 'name' | 'type' | 'subtype'>): string =>
  type === 'unknown' ? `${name} subtype ${subtype}` : messageInfo[type].title;
