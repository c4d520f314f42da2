import type { Endpoint } from '@mcx/wire';
import { direction } from '../direction';
import { TcpFlag } from '../numbers';
import { tcpPacket } from './ip-packets';

const MAX_SEGMENT_LENGTH = 16_384;

/** Makes up the TCP packets that could have carried stream data. Whoever speaks first is the client. */
export class TcpConnections {
  private readonly nextSequence = new Map<string, number>();

  packetsFor(source: Endpoint, destination: Endpoint, data: Buffer): Buffer[] {
    const packets = this.nextSequence.has(direction(source, destination))
      ? []
      : this.open(source, destination);
    for (let at = 0; at < data.length; at += MAX_SEGMENT_LENGTH) {
      if (at > 0) packets.push(this.send(destination, source, TcpFlag.Ack));
      const segment = data.subarray(at, at + MAX_SEGMENT_LENGTH);
      packets.push(this.send(source, destination, TcpFlag.Push | TcpFlag.Ack, segment));
    }
    return packets;
  }

  private open(client: Endpoint, server: Endpoint): Buffer[] {
    return [
      this.send(client, server, TcpFlag.Syn),
      this.send(server, client, TcpFlag.Syn | TcpFlag.Ack),
      this.send(client, server, TcpFlag.Ack),
    ];
  }

  private send(from: Endpoint, to: Endpoint, flags: number, data: Buffer = Buffer.alloc(0)): Buffer {
    const sequence = this.nextSequence.get(direction(from, to)) ?? 0;
    const acknowledged = this.nextSequence.get(direction(to, from)) ?? 0;
    this.nextSequence.set(direction(from, to), sequence + data.length + (flags & TcpFlag.Syn ? 1 : 0));
    return tcpPacket(from, to, { sequence, acknowledged, flags }, data);
  }
}
