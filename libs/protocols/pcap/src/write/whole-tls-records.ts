import { hostPort } from '@mcx/wire';
import type { Transmission } from '../types';
import { chooseDissector } from './dissector-choice';

const HEADER_LENGTH = 5;

const directionOf = ({ transport, source, destination }: Transmission): string =>
  `${transport} ${hostPort(source)}>${hostPort(destination)}`;

function wholeLength(bytes: Buffer): number {
  let end = 0;
  while (end + HEADER_LENGTH <= bytes.length) {
    const next = end + HEADER_LENGTH + bytes.readUInt16BE(end + 3);
    if (next > bytes.length) break;
    end = next;
  }
  return end;
}

/**
 * Wireshark does not join the pieces of a stream whose dissector the file names.
 * So there, the start of a TLS record moves on to the piece that holds its end.
 */
export function withWholeTlsRecords<Piece extends Transmission>(pieces: readonly Piece[]): Piece[] {
  const last = new Map(pieces.map((piece, at) => [directionOf(piece), at]));
  const unfinished = new Map<string, Buffer>();
  return pieces.map((piece, at) => {
    const direction = directionOf(piece);
    const held = unfinished.get(direction);
    const payload = held?.length ? Buffer.concat([held, piece.payload]) : piece.payload;
    if (!held && chooseDissector(piece) !== 'tls') return piece;
    const end = at === last.get(direction) ? payload.length : wholeLength(payload);
    unfinished.set(direction, payload.subarray(end));
    return { ...piece, payload: payload.subarray(0, end) };
  });
}
