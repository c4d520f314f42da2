import type { Transit } from '@mcx/contracts';
import { looksLikeRtcp } from '@mcx/media-control';
import { type CaptureRecord, writePcapng } from '@mcx/pcap';
import type { CaseEvent } from './case-record';

const Interface = { wire: 0, decrypted: 1 };

export interface Capture {
  readonly bytes: Buffer;
  /** By packet ID: the frame to look at, which for media control is the decrypted one. */
  readonly frames: ReadonlyMap<string, number>;
}

/** The wire as it was, the TLS secrets, and a second interface with the decrypted media control. */
export function captureOf(events: readonly CaseEvent[]): Capture {
  const decrypted = new Map(
    events
      .filter((event) => event.kind === 'mediaControl' || event.kind === 'offNetwork')
      .map((event) => [event.transit.packetId, event]),
  );
  const packets = events.filter((event) => event.kind === 'packet');
  packets.sort((a, b) => a.transit.timeUs - b.transit.timeUs);
  const records = packets.flatMap(({ transit, payload }): (CaptureRecord & Transit)[] => {
    const clear = decrypted.get(transit.packetId)?.clear;
    const wire = { ...transit, payload, interfaceIndex: Interface.wire };
    if (transit.transport !== 'udp' || !looksLikeRtcp(payload)) return [wire];
    if (clear?.equals(payload)) return [{ ...wire, dissector: 'rtcp' }];
    const opened = clear && {
      ...transit,
      payload: clear,
      interfaceIndex: Interface.decrypted,
      dissector: 'rtcp',
    };
    return [{ ...wire, dissector: 'srtcp' }, ...(opened ? [opened] : [])];
  });
  const tlsKeyLog = events.filter((event) => event.kind === 'tlsSecret').map(({ line }) => line);
  const { bytes, frames } = writePcapng({
    interfaces: ['wire', 'decrypted media control'],
    records,
    tlsKeyLog,
  });
  return { bytes, frames: new Map(records.map(({ packetId }, index) => [packetId, frames[index] ?? 0])) };
}
