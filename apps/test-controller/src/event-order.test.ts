import { expect, it } from 'vitest';
import { EventOrder } from './event-order';

function rig() {
  const passed: string[] = [];
  const waiting: (() => void)[] = [];
  const order = new EventOrder(
    () => new Promise<void>((resolve) => waiting.push(resolve)),
    (event) => passed.push((event as unknown as { name: string }).name),
  );
  const take = (kind: string, name: string, timeUs: number) =>
    order.take({ kind, name, transit: { timeUs } } as never);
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
