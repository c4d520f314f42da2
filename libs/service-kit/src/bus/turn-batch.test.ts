import { setImmediate as nextTurn } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { decodeAll, encode } from './codec';
import { TurnBatch } from './turn-batch';

function batchWithLog() {
  const sent: [string, unknown[]][] = [];
  return { sent, batch: new TurnBatch((subject, data) => sent.push([subject, decodeAll(data)])) };
}

describe('TurnBatch', () => {
  it('sends one message a subject when the turn ends, in order', async () => {
    const { sent, batch } = batchWithLog();
    for (const [index, subject] of [...'aba'].entries()) batch.add(subject, encode({ index }));
    expect(sent).toEqual([]);
    await nextTurn();
    expect(sent).toEqual([
      ['a', [{ index: 0 }, { index: 2 }]],
      ['b', [{ index: 1 }]],
    ]);
  });

  it('sends at once when flushed or full, and nothing twice', async () => {
    const { sent, batch } = batchWithLog();
    batch.add('a', encode(1));
    batch.flush();
    batch.add('b', encode('x'.repeat(40_000)));
    expect(sent.map(([subject]) => subject)).toEqual(['a', 'b']);
    batch.add('c', encode(3));
    await nextTurn();
    expect(sent.map(([subject]) => subject)).toEqual(['a', 'b', 'c']);
  });
});
