// Node's TLS and HTTP code runs on streams that are not sockets, so that the bytes pass through the capture.
import { Duplex } from 'node:stream';
import { type SecureContext, TLSSocket } from 'node:tls';
import type { TcpConnection } from '../sockets/tcp-port';

/** The connection as a stream. The caller pushes what arrives. */
export function streamOver(connection: TcpConnection): Duplex {
  const stream = new Duplex({
    read: () => undefined,
    write: (chunk: Buffer, _encoding, done) => {
      if (chunk.length > 0) connection.send(chunk);
      done();
    },
    final: (done) => {
      connection.end();
      done();
    },
    destroy: (_error, done) => {
      connection.end();
      done(null);
    },
  });
  connection.onClose(() => stream.push(null));
  return stream;
}

export interface TlsObserver {
  secret(line: string): void;
  failed(reason: string): void;
}

/** The server's end of TLS over a stream. A `tls.Server` would build a context of its own for each bench. */
export function acceptTls(stream: Duplex, secureContext: SecureContext, observer: TlsObserver): TLSSocket {
  const socket = new TLSSocket(stream, { isServer: true, secureContext });
  socket.on('keylog', (line: Buffer) => observer.secret(line.toString().trim()));
  // Outside a `tls.Server`, this is the only event that also tells of a bad record after the handshake.
  return socket.once('_tlsError', ({ code, reason }: { code?: string; reason?: string }) => {
    if (code?.startsWith('ERR_SSL_')) observer.failed(reason ?? code);
    socket.destroy();
  });
}
