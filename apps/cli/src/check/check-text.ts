import { isIP } from 'node:net';
import type { Direction, Transit } from '@mcx/contracts';
import { callIdOf, fromTagOf, header, readSip, type SipMessage, topVia, toTagOf } from '@mcx/sip';
import { NO_DESTINATION, RecentMap } from '@mcx/suite';
import { canonicalHost } from '@mcx/wire';
import { UsageError } from '../exit';
import type { Clients } from './clients';
import type { Input } from './input';
import type { Notes } from './notes';
import type { CheckedMessage } from './report';
import { opposite, sipDirection } from './sender';
import { sipMessages } from './sip-text';

/** Tells the sides apart by their tags. A message that could be from either is the client's. */
class Parties {
  /** By Call-ID and tag: the direction of that party's messages. */
  private readonly directions = new RecentMap<string, Direction>();

  directionOf(message: SipMessage): Direction {
    const tags = [fromTagOf(message), toTagOf(message)];
    const [sender, receiver] = (message.kind === 'request' ? tags : tags.reverse()).map(
      (tag) => tag && `${callIdOf(message)} ${tag}`,
    );
    const ofReceiver = this.directions.get(receiver ?? '');
    const direction =
      this.directions.get(sender ?? '') ??
      (ofReceiver && opposite(ofReceiver)) ??
      sipDirection(message) ??
      'fromUe';
    if (sender) this.directions.set(sender, direction);
    if (receiver) this.directions.set(receiver, opposite(direction));
    return direction;
  }
}

/** The first IP address that the sender gives as its own. */
function ownAddress(message: SipMessage): string {
  const hosts = [
    message.kind === 'request' ? topVia(message).host : undefined,
    /sips?:(?:[^@>]*@)?(\[[^\]]*\]|[^:;>]*)/.exec(header(message, 'Contact') ?? '')?.[1],
    /^c=IN IP[46] (\S+)/m.exec(message.body.toString('latin1'))?.[1],
  ];
  return hosts.map((host) => canonicalHost(host ?? '')).find(isIP) ?? '';
}

/** A text has no packets, so a message is taken to have travelled as it says. */
const transitOf = (frame: number, direction: Direction, message?: SipMessage): Transit => ({
  packetId: String(frame),
  timeUs: 0,
  direction,
  transport: message && topVia(message).transport.toLowerCase() !== 'udp' ? 'tcp' : 'udp',
  source: { address: message ? ownAddress(message) : '', port: 0 },
  destination: NO_DESTINATION,
});

function unrecognised({ name, start }: Input): UsageError {
  const gzip = start.toString('hex', 0, 2) === '1f8b';
  const hint = gzip ? 'it is compressed; unpack it with gunzip' : 'it has no SIP request line or status line';
  return new UsageError(`${name} is not pcap, pcapng or SIP text: ${hint}`);
}

export async function* checkText(
  input: Input,
  clients: Clients,
  notes: Notes,
): AsyncGenerator<CheckedMessage> {
  const device = clients.newDevice('');
  const parties = new Parties();
  let frame = 0;
  for await (const bytes of sipMessages(input, (text) => notes.add(text, frame + 1))) {
    frame++;
    const { value: message, defect } = readSip(bytes);
    if (defect) {
      yield* device.client.check(
        {
          kind: 'malformed',
          protocol: 'sip',
          transit: transitOf(frame, 'fromUe'),
          defect,
        },
        bytes,
      );
      continue;
    }
    const direction = parties.directionOf(message);
    const client = device.clientFor(message, direction);
    yield* client.check(client.open(message, bytes.length, transitOf(frame, direction, message)), bytes);
  }
  if (frame === 0) throw unrecognised(input);
}
