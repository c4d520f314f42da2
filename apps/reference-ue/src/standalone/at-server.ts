import { createServer, type Server } from 'node:net';
import { ActionRefused, atCommands, type UpperTester, type UserAction } from '@mcx/upper-tester';

const MAX_LINE = 1024;

/** One command may mean several actions: `AT+CHCCS` ends the call or, without one, the session. */
async function execute(ue: UpperTester, command: string, signal: AbortSignal): Promise<boolean> {
  if (command === 'AT') return true;
  for (const [action] of Object.entries(atCommands).filter(([, text]) => text === command)) {
    try {
      await ue.act({ action } as UserAction, signal);
      return true;
    } catch (error) {
      if (!(error instanceof ActionRefused)) throw error;
    }
  }
  return false;
}

/** The UE's AT interface over TCP, with verbose result codes and no echo. */
export const createAtServer = (ue: UpperTester): Server =>
  createServer({ noDelay: true, allowHalfOpen: true }, (socket) => {
    const closed = new AbortController();
    let turn: Promise<unknown> = Promise.resolve();
    let partial = '';
    const answer = async (line: string): Promise<void> => {
      const done = await execute(ue, line.replaceAll(' ', '').toUpperCase(), closed.signal);
      socket.write(`\r\n${done ? 'OK' : 'ERROR'}\r\n`);
    };
    socket.on('data', (bytes) => {
      const lines = (partial + bytes.toString('latin1')).split(/[\r\n]/);
      partial = lines.pop()?.slice(0, MAX_LINE) ?? '';
      // ERROR would blame the UE's conformance, so a bug drops the line instead.
      for (const line of lines.filter(Boolean))
        turn = turn.then(() => answer(line)).catch(() => socket.destroy());
    });
    socket.on('end', () => void turn.then(() => socket.end()));
    socket.on('error', () => socket.destroy());
    socket.on('close', () => closed.abort());
  });
