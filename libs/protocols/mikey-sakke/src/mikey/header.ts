// The common header (RFC 3830 6.1) with the SRTP-ID map (6.1.1) and the GENERIC-ID map (RFC 6043 6.1.1).
import { type ByteReader, uintBytes } from '@mcx/wire';
import { readWithLength, withLength } from '../length-prefixed';
import {
  type CsIdMap,
  type GenericIdSession,
  MapType,
  type MikeyHeader,
  type SrtpIdSession,
} from './message';

const FLAG = 0x80;

const readSrtpId = (reader: ByteReader): SrtpIdSession => ({
  policyNo: reader.uint(1, 'Policy no'),
  ssrc: reader.uint(4, 'SSRC'),
  roc: reader.uint(4, 'ROC'),
});

const encodeSrtpId = ({ policyNo, ssrc, roc }: SrtpIdSession): Buffer[] => [
  Buffer.of(policyNo),
  uintBytes(ssrc, 4),
  uintBytes(roc, 4),
];

function readGenericId(reader: ByteReader): GenericIdSession {
  const csId = reader.uint(1, 'CS ID');
  const protocol = reader.uint(1, 'Prot type');
  const flagAndCount = reader.uint(1, '#P');
  return {
    csId,
    protocol,
    s: flagAndCount >= FLAG,
    policyNos: [...reader.bytes(flagAndCount & ~FLAG, 'Ps')],
    sessionData: readWithLength(reader, 2, 'Session Data'),
    spi: readWithLength(reader, 1, 'SPI'),
  };
}

const encodeGenericId = ({ csId, protocol, s, policyNos, sessionData, spi }: GenericIdSession): Buffer[] => [
  Buffer.of(csId, protocol, (s ? FLAG : 0) | policyNos.length, ...policyNos),
  withLength(sessionData, 2),
  withLength(spi, 1),
];

function readMap(reader: ByteReader, length: number): CsIdMap {
  const mapType = reader.uint(1, 'CS ID map type');
  switch (mapType) {
    case MapType.Empty:
      return { mapType };
    case MapType.SrtpId:
      return { mapType, sessions: Array.from({ length }, () => readSrtpId(reader)) };
    case MapType.GenericId:
      return { mapType, sessions: Array.from({ length }, () => readGenericId(reader)) };
    default:
      throw reader.error(`CS ID map type ${mapType} is not defined`, reader.offset - 1);
  }
}

function encodeMap(map: CsIdMap): Buffer[] {
  if (map.mapType === MapType.Empty) return [];
  return map.mapType === MapType.SrtpId
    ? map.sessions.flatMap(encodeSrtpId)
    : map.sessions.flatMap(encodeGenericId);
}

export function readHeader(reader: ByteReader): { header: MikeyHeader; nextPayload: number } {
  const version = reader.uint(1, 'version');
  const dataType = reader.uint(1, 'data type');
  const nextPayload = reader.uint(1, 'next payload');
  const flagAndPrf = reader.uint(1, 'PRF func');
  const csbId = reader.uint(4, 'CSB ID');
  const csCount = reader.uint(1, '#CS');
  const map = readMap(reader, csCount);
  return {
    header: { version, dataType, v: flagAndPrf >= FLAG, prf: flagAndPrf & ~FLAG, csbId, csCount, ...map },
    nextPayload,
  };
}

export const encodeHeader = (header: MikeyHeader, nextPayload: number): Buffer =>
  Buffer.concat([
    Buffer.of(header.version, header.dataType, nextPayload, (header.v ? FLAG : 0) | header.prf),
    uintBytes(header.csbId, 4),
    Buffer.of(header.csCount, header.mapType),
    ...encodeMap(header),
  ]);
