import { EventEmitter } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { ActionRefused } from '@mcx/upper-tester';
import { describe, expect, it, vi } from 'vitest';
import { ManualUser } from './manual-user';
import { TerminalOperator } from './terminal-operator';

const signal = new AbortController().signal;
const press = { action: 'pressPtt' } as const;
const granted = { check: 'floorGranted' } as const;
const never = new Promise(() => {});

function terminal() {
  const keyboard = Object.assign(new EventEmitter(), { setRawMode() {}, unref() {} });
  const lines: string[] = [];
  const interrupt = vi.fn();
  const screen = { show: (more: string[]) => lines.push(...more), bold: String, dim: String };
  async function type(...keys: string[]) {
    await nextTurn();
    for (const key of keys) keyboard.emit('data', Buffer.from(key));
  }
  return { user: new ManualUser(new TerminalOperator(keyboard, screen, interrupt)), lines, type, interrupt };
}

describe('an operator at a terminal', () => {
  it('confirms with Enter an action that no message follows', async () => {
    const { user, lines, type } = terminal();
    await Promise.all([user.act(press, signal), type('\r')]);
    expect(lines).toEqual([
      'DO    Press and hold PTT',
      '      Enter: done   c: cannot do that',
      '      → done',
    ]);
  });

  it("needs no key once the UE's message has come, and a late key answers nothing", async () => {
    const { user, type } = terminal();
    await user.act(press, signal, nextTurn());
    await type('n');
    const [shown] = await Promise.all([user.check(granted, signal), type('\r', 'd', 'Y')]);
    expect(shown).toBe(true);
  });

  it('does not take Enter, an arrow key or pasted text for an answer to a prompt that goes by itself', async () => {
    const { user, type } = terminal();
    const refusal = expect(user.act(press, signal, never)).rejects.toThrow(ActionRefused);
    await type('\r', '\x1b[D', 'done', 'c');
    await refusal;
  });

  it('does not lay it to the UE when the operator cannot tell', async () => {
    const { user, type } = terminal();
    const [outcome] = await Promise.allSettled([user.check(granted, signal), type('c')]);
    expect(outcome).toMatchObject({
      reason: { name: 'Error', message: expect.stringContaining('could not tell') },
    });
  });

  it('is asked one thing at a time', async () => {
    const { user, type } = terminal();
    const answers = Promise.all([user.check(granted, signal), user.check({ check: 'floorDenied' }, signal)]);
    await type('y');
    await type('n');
    expect(await answers).toEqual([true, false]);
  });

  it('is never shown the password', async () => {
    const { user, lines, type } = terminal();
    await Promise.all([
      user.act({ action: 'enterCredentials', username: 'a', password: 'hunter2' }, signal),
      type('\r'),
    ]);
    expect(lines[0]).toBe('DO    Log in as a, with the password of px_MCX_User_A_password');
  });

  it('can stop the run with Ctrl-C', async () => {
    const { user, type, interrupt } = terminal();
    await Promise.all([user.check(granted, signal), type('\x03', 'n')]);
    expect(interrupt).toHaveBeenCalledOnce();
  });
});
