import type { OutgoingSip, Transit } from '@mcx/contracts';
import type { BenchLink } from '@mcx/service-kit';
import { branchOf, serializeSip, setHeader, type SipMessage } from '@mcx/sip';

type Origin = Omit<OutgoingSip<SipMessage>, 'message'>;

/** For what the front end makes by itself: a 100, a 400, the ACK of a response other than 2xx. */
const OWN: Origin = { peer: 'sip-core', parts: [] };

/** A response is repeated for half a minute at most; a live bench goes on for days. */
const MOST_ACKS = 1000;

/** Publishes each outgoing message once, when its bytes first cross a socket. */
export class SentLog {
  private readonly origins = new WeakMap<SipMessage, Origin>();
  private readonly unsent = new WeakMap<Buffer, SipMessage>();
  /** An ACK is made anew for every repeat of the response, so only its branch tells that it is not new. */
  private readonly ackBranches = new Set<string | undefined>();

  constructor(private readonly link: BenchLink) {}

  /** Remembers whose a message is, and returns it. */
  attribute<Message extends SipMessage>({ message, peer, parts }: OutgoingSip<Message>): Message {
    this.origins.set(message, { peer, parts });
    return message;
  }

  serialize(message: SipMessage): Buffer {
    const bytes = serializeSip(message);
    if (!this.isRepeatedAck(message)) this.unsent.set(bytes, message);
    return bytes;
  }

  note(bytes: Buffer, transit: Transit): void {
    const message = this.unsent.get(bytes);
    if (!message) return;
    this.unsent.delete(bytes);
    this.link.publish({
      kind: 'sip',
      transit,
      ...(this.origins.get(message) ?? OWN),
      message: setHeader(message, 'Content-Length', message.body.length),
      size: bytes.length,
      evidence: {},
    });
  }

  private isRepeatedAck(message: SipMessage): boolean {
    if (message.kind !== 'request' || message.method !== 'ACK') return false;
    const branch = branchOf(message);
    const repeated = this.ackBranches.has(branch);
    const [oldest] = this.ackBranches.add(branch);
    if (this.ackBranches.size > MOST_ACKS) this.ackBranches.delete(oldest);
    return repeated;
  }
}
