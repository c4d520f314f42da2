import { expect, it } from 'vitest';
import { LiveLadder } from './live-ladder';

const START = { edition: '', revision: 0 };
const finding = { severity: 'error', path: 'To', expected: 'a', received: 'top-secret', clause: 'RFC 3261' };

let packets = 0;
const transit = (direction = 'fromUe') => {
  const end = { address: '127.0.0.1', port: 5060 };
  return {
    packetId: `p${++packets}`,
    timeUs: packets * 1000,
    direction,
    transport: 'udp',
    source: end,
    destination: end,
  };
};
const malformed = (reason = 'bad') => ({
  kind: 'malformed',
  protocol: 'sip',
  transit: transit(),
  defect: { reason },
});
const arrowsOf = ({ updates }) => updates.map(({ arrow }) => arrow);

it('keeps the latest traffic, and an old message with findings, masked', () => {
  const ladder = new LiveLadder(['top-secret']);
  ladder.push(malformed(), [finding], 'Malformed SIP');
  for (let count = 0; count < 2500; count++) ladder.push(malformed(), []);
  const changes = ladder.since(START);
  const [flagged, ...plain] = arrowsOf(changes);
  expect(flagged).toMatchObject({ id: 0, findings: [{ path: 'To' }] });
  expect(JSON.stringify(changes)).not.toContain('top-secret');
  expect([plain.length, plain[0].id, plain.at(-1).id]).toEqual([300, 2201, 2500]);
  expect(changes.kept).toHaveLength(301);

  ladder.push(malformed(), [finding], 'Malformed SIP');
  expect(arrowsOf(ladder.since(changes))).toMatchObject([{ id: 2501, findings: [{ path: 'To' }] }]);
  for (let count = 0; count < 200; count++) ladder.push(malformed(), [finding], 'Malformed SIP');
  expect(arrowsOf(ladder.since(START)).filter(({ findings }) => findings)).toHaveLength(100);
});

it('draws speech both ways as two arrows', () => {
  const ladder = new LiveLadder([]);
  for (let count = 0; count < 100; count++)
    ladder.push({ kind: 'voice', speech: true, transit: transit(count % 2 ? 'toUe' : 'fromUe') }, []);
  expect(arrowsOf(ladder.since(START))).toMatchObject([{ from: 'ue' }, { to: 'ue' }]);
});
