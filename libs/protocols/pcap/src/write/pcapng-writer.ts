import { encodeExportedPdu } from '../exported-pdu';
import { LinkType } from '../numbers';
import type { Capture, CaptureRecord, WrittenCapture } from '../types';
import { chooseDissector } from './dissector-choice';
import { udpPacket } from './ip-packets';
import { interfaceBlock, packetBlock, sectionHeaderBlock, tlsSecretsBlock } from './pcapng-blocks';
import { TcpConnections } from './tcp-connections';
import { withWholeTlsRecords } from './whole-tls-records';

/** A pcapng file with the records in the order given. */
export function writePcapng({ interfaces, records, tlsKeyLog = [] }: Capture): WrittenCapture {
  const descriptions = new InterfaceDescriptions(interfaces);
  const connections = new TcpConnections();
  const packets: Buffer[] = [];

  const frames = withWholeTlsRecords(records).map((record) => {
    const { linkType, contents } = framesOf(record, connections);
    const interfaceId = descriptions.idOf(record.interfaceIndex, linkType);
    contents.forEach((bytes, at) => {
      const comment = at === contents.length - 1 ? record.comment : undefined;
      packets.push(packetBlock(interfaceId, record.timeUs, bytes, comment));
    });
    return packets.length;
  });
  // Wireshark reads once from the top, so the secrets come before the packets.
  const secrets = tlsKeyLog.length > 0 ? [tlsSecretsBlock(tlsKeyLog)] : [];
  return {
    bytes: Buffer.concat([sectionHeaderBlock(), ...descriptions.blocks, ...secrets, ...packets]),
    frames,
  };
}

function framesOf(
  record: CaptureRecord,
  connections: TcpConnections,
): { linkType: number; contents: Buffer[] } {
  const { transport, source, destination, payload } = record;
  const dissector = chooseDissector(record);
  if (dissector) return { linkType: LinkType.ExportedPdu, contents: [encodeExportedPdu(record, dissector)] };
  const contents =
    transport === 'udp'
      ? [udpPacket(source, destination, payload)]
      : connections.packetsFor(source, destination, payload);
  return { linkType: LinkType.RawIp, contents };
}

/** A pcapng interface has one link type, so a name that is used with two is described twice. */
class InterfaceDescriptions {
  readonly blocks: Buffer[] = [];
  private readonly ids = new Map<string, number>();

  constructor(private readonly names: readonly string[]) {
    // Even a capture without records must describe an interface.
    this.idOf(0, LinkType.RawIp);
  }

  idOf(index: number, linkType: number): number {
    const name = this.names[index];
    if (name === undefined) throw new RangeError(`The capture has no interface ${index}`);
    const key = `${index} ${linkType}`;
    const id = this.ids.get(key) ?? this.blocks.push(interfaceBlock(linkType, name)) - 1;
    this.ids.set(key, id);
    return id;
  }
}
