import { expect, it, vi } from 'vitest';
import { EventOrder } from './event-order';

function rig(sipIsLate = false) {
  const passed: string[] = [];
  const waiting: (() => void)[] = [];
  const order = new EventOrder(
    () => new Promise<void>((resolve) => waiting.push(resolve)),
    (event) => passed.push((event as unknown as { name: string }).name),
    sipIsLate,
  );
  const take = (kind: string, name: string, timeUs: number, more = {}) =>
    order.take({ kind, name, transit: { timeUs, direction: 'fromUe' }, ...more } as never);
  return { passed, waiting, take, caughtUp: () => (waiting.shift()?.(), order.released) };
}

it('puts speech after the 200 that it overtook, and before a later BYE', async () => {
  const { passed, take, caughtUp } = rig();
  take('sip', 'INVITE', 1);
  take('voice', 'speech', 3);
  take('sip', '200', 2);
  take('sip', 'BYE', 5);
  take('mediaControl', 'Floor Release', 4);
  expect(passed).toEqual(['INVITE']);
  await caughtUp();
  expect(passed).toEqual(['INVITE', '200', 'speech', 'Floor Release', 'BYE']);
});

it('does not delay floor control while SIP is quiet', async () => {
  const { passed, waiting, take, caughtUp } = rig();
  take('sip', 'ACK', 1);
  take('mediaControl', 'first', 2);
  await caughtUp();
  take('mediaControl', 'second', 3);
  expect([passed, waiting]).toEqual([['ACK', 'first', 'second'], []]);
});

it('puts what a server reports late before the media that it led to, but not a later BYE', async () => {
  const { passed, waiting, take, caughtUp } = rig(true);
  const fromUe = (name: string, timeUs: number) =>
    take('sip', name, timeUs, { message: { kind: 'request', method: name } });
  take('mediaControl', 'Floor Request', 1);
  fromUe('ACK', 2);
  take('mediaControl', 'Floor Release', 3);
  fromUe('BYE', 4);
  waiting.shift()!();
  await vi.waitUntil(() => waiting.length === 1);
  expect(passed).toEqual([]);
  await caughtUp();
  expect(passed).toEqual(['ACK', 'Floor Request', 'Floor Release', 'BYE']);
});
