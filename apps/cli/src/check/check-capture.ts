import { type CaptureEvent, CaptureReader } from '@mcx/pcap';
import type { Clients } from './clients';
import { Directory } from './directory';
import { FloorPackets, mayBeMediaControl } from './floor-packets';
import type { Input } from './input';
import type { Notes } from './notes';
import { OffNetworkPackets } from './off-network-packets';
import type { CheckedMessage } from './report';
import { SipPackets } from './sip-packets';

export async function* checkCapture(
  input: Input,
  clients: Clients,
  notes: Notes,
): AsyncGenerator<CheckedMessage> {
  const reader = new CaptureReader();
  const directory = new Directory(clients);
  const sip = new SipPackets(directory, notes);
  const floor = new FloorPackets(directory, notes);
  const offNetwork = new OffNetworkPackets(clients, notes);

  function checkEvent(event: CaptureEvent): CheckedMessage[] {
    if (event.kind === 'packet')
      return offNetwork.check(event) ?? (mayBeMediaControl(event) ? floor : sip).check(event);
    notes.add(`not read: ${event.reason}`, event.frame);
    return [];
  }

  for await (const chunk of input.chunks) yield* reader.push(chunk).flatMap(checkEvent);
  yield* reader.end().flatMap(checkEvent);
  sip.end();
  floor.end();
}
