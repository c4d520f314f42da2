// The layout of each payload behind its "next payload" octet.
import { type ByteReader, uintBytes } from '@mcx/wire';
import { readWithLength, withLength } from '../length-prefixed';
import type { MikeyPayload, PayloadKind, PolicyParameter } from './message';

interface PayloadFormat<Kind extends PayloadKind> {
  /** The value that announces it in the payload before. */
  readonly code: number;
  readonly clause: string;
  read(reader: ByteReader): MikeyPayload<Kind>;
  encode(payload: MikeyPayload<Kind>): Buffer[];
}

/** Types 0 and 1 have 64 bits, 2 (COUNTER) and 3 (NTP-UTC-32, RFC 6043 6.3) have 32. */
function readTimestamp(reader: ByteReader): MikeyPayload<'T'> {
  const timestampType = reader.uint(1, 'TS type');
  if (timestampType > 3) throw reader.error(`TS type ${timestampType} is not defined`, reader.offset - 1);
  const value = reader.uint(4, 'TS value');
  return {
    kind: 'T',
    timestampType,
    value,
    ...(timestampType < 2 && { fraction: reader.uint(4, 'TS fraction') }),
  };
}

function readPolicyParameters(outer: ByteReader): PolicyParameter[] {
  const reader = outer.section(outer.uint(2, 'Policy param length'), 'Policy param');
  const parameters: PolicyParameter[] = [];
  while (reader.remaining > 0) {
    parameters.push({
      type: reader.uint(1, 'parameter type'),
      value: readWithLength(reader, 1, 'parameter value'),
    });
  }
  return parameters;
}

/** The signature is the rest of the message, for TS 33.180 E.1.2 has the length field say 32 of its 129 octets. */
function readSignature(reader: ByteReader): MikeyPayload<'SIGN'> {
  const typeAndLength = reader.uint(2, 'S type and Signature len');
  return {
    kind: 'SIGN',
    signatureType: typeAndLength >> 12,
    lengthField: typeAndLength & 0xfff,
    signature: reader.rest(),
  };
}

export const payloadFormats: { readonly [Kind in PayloadKind]: PayloadFormat<Kind> } = {
  SIGN: {
    code: 4,
    clause: 'RFC 3830 6.5',
    read: readSignature,
    encode: ({ signatureType, lengthField, signature }) => [
      uintBytes((signatureType << 12) | lengthField, 2),
      signature,
    ],
  },
  T: {
    code: 5,
    clause: 'RFC 3830 6.6',
    read: readTimestamp,
    encode: ({ timestampType, value, fraction }) => [
      Buffer.of(timestampType),
      uintBytes(value, 4),
      ...(fraction === undefined ? [] : [uintBytes(fraction, 4)]),
    ],
  },
  ID: {
    code: 6,
    clause: 'RFC 3830 6.7',
    read: (reader) => ({
      kind: 'ID',
      idType: reader.uint(1, 'ID Type'),
      data: readWithLength(reader, 2, 'ID'),
    }),
    encode: ({ idType, data }) => [Buffer.of(idType), withLength(data, 2)],
  },
  CERT: {
    code: 7,
    clause: 'RFC 3830 6.7',
    read: (reader) => ({
      kind: 'CERT',
      certType: reader.uint(1, 'Cert Type'),
      data: readWithLength(reader, 2, 'Certificate'),
    }),
    encode: ({ certType, data }) => [Buffer.of(certType), withLength(data, 2)],
  },
  SP: {
    code: 10,
    clause: 'RFC 3830 6.10',
    read: (reader) => ({
      kind: 'SP',
      policyNo: reader.uint(1, 'Policy no'),
      protocol: reader.uint(1, 'Prot type'),
      parameters: readPolicyParameters(reader),
    }),
    encode: ({ policyNo, protocol, parameters }) => [
      Buffer.of(policyNo, protocol),
      withLength(
        Buffer.concat(parameters.flatMap(({ type, value }) => [Buffer.of(type), withLength(value, 1)])),
        2,
      ),
    ],
  },
  RAND: {
    code: 11,
    clause: 'RFC 3830 6.11',
    read: (reader) => ({ kind: 'RAND', rand: readWithLength(reader, 1, 'RAND') }),
    encode: ({ rand }) => [withLength(rand, 1)],
  },
  IDR: {
    code: 14,
    clause: 'RFC 6043 6.6',
    read: (reader) => ({
      kind: 'IDR',
      role: reader.uint(1, 'ID Role'),
      idType: reader.uint(1, 'ID Type'),
      data: readWithLength(reader, 2, 'ID Data'),
    }),
    encode: ({ role, idType, data }) => [Buffer.of(role, idType), withLength(data, 2)],
  },
  EXT: {
    code: 21,
    clause: 'RFC 3830 6.15',
    read: (reader) => ({
      kind: 'EXT',
      extensionType: reader.uint(1, 'extension type'),
      data: readWithLength(reader, 2, 'extension data'),
    }),
    encode: ({ extensionType, data }) => [Buffer.of(extensionType), withLength(data, 2)],
  },
  SAKKE: {
    code: 26,
    clause: 'RFC 6509 4.2',
    read: (reader) => ({
      kind: 'SAKKE',
      parameterSet: reader.uint(1, 'SAKKE params'),
      idScheme: reader.uint(1, 'ID scheme'),
      data: readWithLength(reader, 2, 'SAKKE data'),
    }),
    encode: ({ parameterSet, idScheme, data }) => [Buffer.of(parameterSet, idScheme), withLength(data, 2)],
  },
};
