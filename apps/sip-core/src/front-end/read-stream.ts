import type { Transit } from '@mcx/contracts';
import type { TcpConnection } from '@mcx/service-kit';
import { StreamFramer } from '@mcx/sip';
import type { Defect } from '@mcx/wire';

const PONG = Buffer.from('\r\n');

/** Cuts a connection into messages. A piece comes with a defect if the stream cannot be cut any further. */
export function readStream(
  connection: TcpConnection,
  onPiece: (bytes: Buffer, transit: Transit, defect?: Defect) => void,
): void {
  const framer = new StreamFramer();
  let lastTransit: Transit | undefined;

  connection.onData((chunk, transit) => {
    lastTransit = transit;
    for (const frame of framer.push(chunk)) {
      if (!connection.admit()) return;
      if (frame.kind === 'ping') connection.send(PONG);
      if (frame.kind === 'message') onPiece(frame.bytes, transit);
      if (frame.kind === 'defect') {
        onPiece(frame.bytes, transit, frame.defect);
        connection.end();
      }
    }
  });
  connection.onClose(() => {
    const { pending } = framer;
    if (pending.length === 0 || !lastTransit) return;
    const reason = 'the connection closed in the middle of a message';
    onPiece(Buffer.alloc(0), lastTransit, { reason, offset: pending.length, clause: 'RFC 3261 18.3' });
  });
}
