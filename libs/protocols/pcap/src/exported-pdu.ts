/** Wireshark's "upper PDU" link type: tags that name dissector and endpoints, then the payload. */
import { addressPair, addressText, ByteReader, type Endpoint, padded, uintBytes } from '@mcx/wire';
import type { Transmission } from './types';

type Pdu = Omit<Transmission, 'timeUs'>;

const Tag = { End: 0, Dissector: 12, PortType: 24 } as const;
const SOURCE_TAGS = { ipv4: 20, ipv6: 22, port: 25 };
const DESTINATION_TAGS = { ipv4: 21, ipv6: 23, port: 26 };
const PortType = { tcp: 2, udp: 3 } as const;

const tag = (type: number, value: Buffer): Buffer =>
  Buffer.concat([uintBytes(type, 2), uintBytes(value.length, 2), value]);

export function encodeExportedPdu(
  { transport, source, destination, payload }: Pdu,
  dissector: string,
): Buffer {
  const [from, to] = addressPair(source.address, destination.address);
  const family = from.length === 4 ? 'ipv4' : 'ipv6';
  return Buffer.concat([
    tag(Tag.Dissector, padded(Buffer.from(dissector))),
    tag(SOURCE_TAGS[family], from),
    tag(DESTINATION_TAGS[family], to),
    tag(Tag.PortType, uintBytes(PortType[transport], 4)),
    tag(SOURCE_TAGS.port, uintBytes(source.port, 4)),
    tag(DESTINATION_TAGS.port, uintBytes(destination.port, 4)),
    tag(Tag.End, Buffer.alloc(0)),
    payload,
  ]);
}

/** Undefined for a PDU that did not travel over UDP or TCP. */
export function decodeExportedPdu(bytes: Buffer): Pdu | undefined {
  const reader = new ByteReader(bytes, 'LINKTYPE_WIRESHARK_UPPER_PDU');
  const tags = new Map<number, Buffer>();
  while (!tags.has(Tag.End)) {
    tags.set(reader.uint(2, 'a PDU tag'), reader.bytes(reader.uint(2, 'a tag length'), 'a tag value'));
  }
  const sized = (type: number, length: number): Buffer | undefined =>
    tags.get(type)?.length === length ? tags.get(type) : undefined;
  const endpoint = ({ ipv4, ipv6, port }: typeof SOURCE_TAGS): Endpoint | undefined => {
    const address = sized(ipv4, 4) ?? sized(ipv6, 16);
    const number = sized(port, 4);
    return address && number && { address: addressText(address), port: number.readUInt32BE() };
  };
  const portType = sized(Tag.PortType, 4)?.readUInt32BE();
  const transport = (['udp', 'tcp'] as const).find((name) => PortType[name] === portType);
  const source = endpoint(SOURCE_TAGS);
  const destination = endpoint(DESTINATION_TAGS);
  if (!transport || !source || !destination) return undefined;
  const dissector = tags.get(Tag.Dissector)?.toString().replaceAll('\0', '');
  return { transport, source, destination, payload: reader.rest(), ...(dissector && { dissector }) };
}
