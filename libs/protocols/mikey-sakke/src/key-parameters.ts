// The content of the key parameters payload (TS 33.180 table E.6.1-1).
import { ByteReader, uintBytes } from '@mcx/wire';
import { KeyPurpose } from './key-material';
import { readWithLength, tlvE, withLength } from './length-prefixed';

const GROUP_ID_IEI = 0x7b;
const TYPES_WITH_GROUPS: readonly number[] = [KeyPurpose.Gmk, KeyPurpose.Mkfc, KeyPurpose.Musik];

/** The bits of TS 33.180 table E.6.9-1. */
export const KeyStatus = { NotRevoked: 1, SharedWithGateway: 2 } as const;

export interface KeyParameters {
  readonly keyType: number;
  readonly status: number;
  /** Seconds since 1970; 0 stands for the time of the MIKEY message. */
  readonly activationTime: number;
  /** Seconds since 1970; 0 stands for never. */
  readonly expiryTime: number;
  readonly text: string;
  /** Only for a GMK, an MKFC or a MuSiK. */
  readonly groupIds?: readonly string[];
  /** Whatever follows the defined elements (E.6.6). */
  readonly reserved?: Buffer;
}

/** E.6.3 counts every octet behind the length ('exact'); the approved suite counts one less ('short'). */
export type GroupIdsLength = 'exact' | 'short';

export interface DecodedKeyParameters {
  readonly parameters: KeyParameters;
  /** Absent where the parameters have no group IDs. */
  readonly groupIdsLength?: GroupIdsLength;
}

/** A GMK for these groups that is valid from now on. */
export const gmkParameters = (groupIds: readonly string[]): KeyParameters => ({
  keyType: KeyPurpose.Gmk,
  status: KeyStatus.NotRevoked,
  activationTime: 0,
  expiryTime: 0,
  text: '',
  groupIds,
});

function encodeGroupIds(groupIds: readonly string[], length: GroupIdsLength): Buffer {
  const content = Buffer.concat([
    uintBytes(groupIds.length, 1),
    ...groupIds.map((id) => tlvE(GROUP_ID_IEI, Buffer.from(id))),
  ]);
  return Buffer.concat([uintBytes(content.length - (length === 'short' ? 1 : 0), 2), content]);
}

export const encodeKeyParameters = (parameters: KeyParameters, groupIdsLength: GroupIdsLength): Buffer =>
  Buffer.concat([
    uintBytes(parameters.keyType, 1),
    uintBytes(parameters.status, 4),
    uintBytes(parameters.activationTime, 5),
    uintBytes(parameters.expiryTime, 5),
    withLength(Buffer.from(parameters.text), 2),
    ...(parameters.groupIds ? [encodeGroupIds(parameters.groupIds, groupIdsLength)] : []),
    ...(parameters.reserved ? [parameters.reserved] : []),
  ]);

function readGroupIds(reader: ByteReader): { groupIds: string[]; length: GroupIdsLength } {
  const declared = reader.uint(2, 'MC Group IDs length');
  const start = reader.offset;
  const groupIds = Array.from({ length: reader.uint(1, 'Number of Group IDs') }, () => {
    if (reader.uint(1, 'Group ID IEI') !== GROUP_ID_IEI)
      throw reader.error('Group ID IEI is not 0x7b', reader.offset - 1);
    return readWithLength(reader, 2, 'Group ID').toString();
  });
  const actual = reader.offset - start;
  if (declared !== actual && declared !== actual - 1) {
    throw reader.error(
      `MC Group IDs length is ${declared} but the group IDs take ${actual} octets`,
      start - 2,
    );
  }
  return { groupIds, length: declared === actual ? 'exact' : 'short' };
}

/** Reads the bare content: a decrypted payload, or the data of an extension that was sent unprotected. */
export function decodeKeyParameters(bytes: Buffer): DecodedKeyParameters {
  const reader = new ByteReader(bytes, 'TS 33.180 E.6.1');
  const fixed = {
    keyType: reader.uint(1, 'Key Type'),
    status: reader.uint(4, 'Status'),
    activationTime: reader.uint(5, 'Activation Time'),
    expiryTime: reader.uint(5, 'Expiry Time'),
    text: readWithLength(reader, 2, 'Text').toString(),
  };
  const groups = TYPES_WITH_GROUPS.includes(fixed.keyType) ? readGroupIds(reader) : undefined;
  return {
    parameters: {
      ...fixed,
      ...(groups && { groupIds: groups.groupIds }),
      ...(reader.remaining > 0 && { reserved: reader.rest() }),
    },
    ...(groups && { groupIdsLength: groups.length }),
  };
}
