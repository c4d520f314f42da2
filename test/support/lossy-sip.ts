// A network that loses, repeats and reorders SIP over UDP, for a test bed and a UE in this process.
import { AsyncLocalStorage } from 'node:async_hooks';
import { createHash } from 'node:crypto';
import { Socket } from 'node:dgram';
import { afterAll, vi } from 'vitest';

export type Mishap = 'lost' | 'duplicated' | 'reordered';

/** @param message such as "200 to 2 NOTIFY #1", the first of that name; `copy` counts its retransmissions */
export type Fate = (message: string, copy: number) => Mishap | undefined;

const MISHAPS = ['lost', 'duplicated', 'reordered'] as const;
/** Whatever is sent meanwhile overtakes a reordered datagram. */
const DELAY_MS = 150;
const SIP = /^(?:SIP\/2\.0 (\d{3}) |[A-Z]+ \S+ SIP\/2\.0\r\n)[^]*?^CSeq: (\d+ \w+)/m;

/** Each mishap has this share. A datagram's fate does not depend on timing, so a seed repeats its run. */
export const randomFate =
  (seed: string, share: number): Fate =>
  (message, copy) => {
    const draw = createHash('sha256').update(`${seed} ${message} ${copy}`).digest().readUInt32BE() / 2 ** 32;
    return MISHAPS[Math.floor(draw / share)];
  };

/** Until the test file ends, gives a way to run work whose datagrams meet a fate. */
export function useLossySip() {
  const networks = new AsyncLocalStorage<(text: string) => Mishap | undefined>();
  const { send } = Socket.prototype;
  const spy = vi.spyOn(Socket.prototype, 'send').mockImplementation(function (this: Socket, ...args) {
    const mishap = networks.getStore()?.(String(args[0]));
    const deliver = () => send.apply(this, args);
    if (mishap === 'reordered') {
      const timer = setTimeout(deliver, DELAY_MS);
      const { close } = this;
      this.close = (...closing) => (clearTimeout(timer), close.apply(this, closing));
    } else if (mishap !== 'lost') deliver();
    if (mishap === 'duplicated') deliver();
  });
  afterAll(() => spy.mockRestore());

  return async <Result>(fate: Fate, work: () => Promise<Result>) => {
    const messages = new Map<string, { name: string; ordinal: number; copies: number }>();
    const mishaps: string[] = [];
    const result = await networks.run((text) => {
      const [, status, cseq] = SIP.exec(text) ?? [];
      if (!cseq) return undefined;
      const name = status ? `${status} to ${cseq}` : cseq;
      const namesakes = [...messages.values()].filter((each) => each.name === name).length;
      const message = messages.get(text) ?? { name, ordinal: namesakes + 1, copies: 0 };
      messages.set(text, message);
      const mishap = fate(`${name} #${message.ordinal}`, message.copies++);
      if (mishap) mishaps.push(`${name} #${message.ordinal} ${mishap}`);
      return mishap;
    }, work);
    return { result, mishaps };
  };
}
