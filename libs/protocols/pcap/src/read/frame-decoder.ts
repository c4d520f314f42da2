import { ByteReader, tryDecode } from '@mcx/wire';
import { decodeExportedPdu } from '../exported-pdu';
import { IpProtocol, LinkType } from '../numbers';
import type { CapturedPacket, CaptureEvent } from '../types';
import type { Frame } from './container';
import { unencryptedEsp } from './esp';
import { Fragments } from './fragments';
import { decodeIp, type IpPacket } from './ip-layer';
import { linkLayers } from './link-layer';
import { TcpStreams } from './tcp-streams';

type Origin = Pick<CapturedPacket, 'kind' | 'frame' | 'timeUs' | 'interfaceName'>;

const UDP_HEADER_LENGTH = 8;
const TCP_HEADER_LENGTH = 20;

/** Turns frames into UDP datagrams and TCP stream data. */
export class FrameDecoder {
  private readonly fragments: Fragments;
  private readonly streams: TcpStreams;
  private readonly unsupportedLinkTypes = new Set<number>();

  constructor(private readonly emit: (event: CaptureEvent) => void) {
    this.fragments = new Fragments(emit);
    this.streams = new TcpStreams(emit);
  }

  add(frame: Frame, number: number): void {
    const { defect } = tryDecode(() => this.decode(frame, number));
    if (!defect) return;
    const { bytes, originalLength } = frame;
    const cut = `the snap length kept ${bytes.length} of this frame's ${originalLength} octets`;
    this.emit({
      kind: 'problem',
      frame: number,
      reason: bytes.length < originalLength ? cut : defect.reason,
    });
  }

  end(): void {
    this.fragments.end();
    this.streams.end();
  }

  private decode({ linkType, timeUs, interfaceName, bytes, originalLength }: Frame, frame: number): void {
    const origin: Origin = { kind: 'packet', frame, timeUs, interfaceName };
    if (linkType === LinkType.ExportedPdu) {
      // Nothing inside an exported PDU gives its length.
      const pdu = decodeExportedPdu(new ByteReader(bytes, 'link layer').bytes(originalLength, 'the PDU'));
      if (pdu) this.emit({ ...origin, ...pdu });
      return;
    }
    const unwrap = linkLayers[linkType];
    if (!unwrap) return this.reportLinkType(linkType, frame);
    const ipBytes = unwrap(bytes);
    const ip = ipBytes && decodeIp(ipBytes);
    const body = ip?.fragment ? this.fragments.add(ip, ip.fragment, frame, timeUs) : ip?.body;
    if (!ip || !body) return;
    const content = ip.protocol === IpProtocol.esp ? unencryptedEsp(body) : { protocol: ip.protocol, body };
    if (!content) this.emit({ kind: 'problem', frame, reason: 'ESP is encrypted' });
    else if (content.protocol === IpProtocol.udp)
      this.readUdp(new ByteReader(content.body, 'UDP'), ip, origin);
    else this.readTcp(new ByteReader(content.body, 'TCP'), ip, origin);
  }

  private readUdp(reader: ByteReader, ip: IpPacket, origin: Origin): void {
    const header = reader.bytes(UDP_HEADER_LENGTH, 'the UDP header');
    const length = header.readUInt16BE(4);
    if (length < UDP_HEADER_LENGTH) throw reader.error(`the UDP length is ${length}`, 4);
    const payload = reader.bytes(length - UDP_HEADER_LENGTH, 'the UDP payload');
    this.emit(packetOf(origin, 'udp', ip, header, payload));
  }

  private readTcp(reader: ByteReader, ip: IpPacket, origin: Origin): void {
    const header = reader.bytes(TCP_HEADER_LENGTH, 'the TCP header');
    const headerLength = (header.readUInt8(12) >> 4) * 4;
    if (headerLength < TCP_HEADER_LENGTH) throw reader.error(`the TCP header length is ${headerLength}`, 12);
    reader.bytes(headerLength - TCP_HEADER_LENGTH, 'the TCP options');
    this.streams.add({
      sequence: header.readUInt32BE(4),
      acknowledged: header.readUInt32BE(8),
      flags: header.readUInt8(13),
      packet: packetOf(origin, 'tcp', ip, header, reader.rest()),
    });
  }

  private reportLinkType(linkType: number, frame: number): void {
    if (this.unsupportedLinkTypes.has(linkType)) return;
    this.unsupportedLinkTypes.add(linkType);
    this.emit({ kind: 'problem', frame, reason: `frames of link type ${linkType} are not supported` });
  }
}

/** Written out, since spreading objects here would take a third of the time of reading a capture. */
function packetOf(
  origin: Origin,
  transport: CapturedPacket['transport'],
  ip: IpPacket,
  header: Buffer,
  payload: Buffer,
): CapturedPacket {
  return {
    kind: 'packet',
    frame: origin.frame,
    timeUs: origin.timeUs,
    interfaceName: origin.interfaceName,
    transport,
    source: { address: ip.source, port: header.readUInt16BE(0) },
    destination: { address: ip.destination, port: header.readUInt16BE(2) },
    payload,
  };
}
