import { SrtpContext, type SrtpParameters } from '@mcx/srtp';

/** A group's packet ends with the GUK-ID and the rollover counter (TS 33.180 7.4.2, 7.5.1). */
const GUK_ID_FROM_END = 8;

/** The other members of a group call, each of whom talks under a key that its MKI names. */
export class GroupTalkers {
  private readonly contexts = new Map<number, SrtpContext>();

  constructor(private readonly keyOf: (gukId: number) => SrtpParameters) {}

  open(datagram: Buffer): Buffer | undefined {
    if (datagram.length < GUK_ID_FROM_END) return undefined;
    const gukId = datagram.readUInt32BE(datagram.length - GUK_ID_FROM_END);
    const context = this.contexts.get(gukId) ?? new SrtpContext(this.keyOf(gukId));
    const { packet } = context.unprotectRtp(datagram);
    if (packet) this.contexts.set(gukId, context);
    return packet;
  }
}
