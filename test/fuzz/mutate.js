import { Buffer } from 'node:buffer';

const MAX_LENGTH = 8192;
const EDGE_OCTETS = [0, 1, 0x0a, 0x0d, 0x20, 0x7f, 0x80, 0xff];

const below = (bound) => Math.floor(Math.random() * bound);
const anyOf = (items) => items[below(items.length)];

/** Mostly short. */
const someLength = () => 1 + below(2 ** below(7));

function pieceOf(bytes) {
  const start = below(bytes.length);
  return bytes.subarray(start, start + someLength());
}

/** Each gives the number of octets to remove at a place, and what to put there. */
const edits = [
  ({ octet }) => [1, Buffer.of(octet ^ (1 << below(8)))],
  ({ octet }) => [1, Buffer.of(octet + below(9) - 4)],
  () => [below(2), Buffer.of(below(256))],
  () => [below(2), Buffer.of(0x20 + below(0x5f))],
  () => [1 << below(3), Buffer.alloc(1 << below(3), anyOf(EDGE_OCTETS))],
  () => [someLength(), Buffer.alloc(0)],
  ({ corpus }) => [below(2) * someLength(), pieceOf(anyOf(corpus))],
  ({ words }) => [below(2) * someLength(), Buffer.from(anyOf(words))],
  ({ rest }) => [0, Buffer.concat(Array(below(50) ? 1 : below(1000)).fill(rest.subarray(0, someLength())))],
];

/** Long inputs are slow, so they get fewer turns. */
function shortOf(corpus) {
  for (;;) {
    const bytes = anyOf(corpus);
    if (below(bytes.length) < 200) return bytes;
  }
}

/** An input of the corpus after a few edits. `words` are strings that the parser looks for. */
export function mutant(corpus, words) {
  let bytes = shortOf(corpus);
  for (let count = 1 + below(4); count > 0; count--) {
    const at = below(bytes.length + 1);
    const [removed, added] = anyOf(edits)({ octet: bytes[at] ?? 0, rest: bytes.subarray(at), corpus, words });
    bytes = Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]).subarray(
      0,
      MAX_LENGTH,
    );
  }
  return bytes;
}
