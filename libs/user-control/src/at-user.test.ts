import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { resolveConfig } from '@mcx/parameters';
import { ActionRefused } from '@mcx/upper-tester';
import { describe, expect, it, onTestFinished } from 'vitest';
import { connectExternalUe } from './external-ue';
import type { Operator } from './operator';

const signal = new AbortController().signal;
const press = { action: 'pressPtt' } as const;

function ueAt(at: object) {
  const prompts: string[] = [];
  const operator: Operator = {
    async prompt({ text, kind }) {
      prompts.push(text);
      return kind === 'check' ? 'yes' : 'done';
    },
  };
  const ue = connectExternalUe(resolveConfig({ version: 1, ue: { control: 'at', at } }), { operator });
  onTestFinished(() => ue.close());
  return { ue, prompts };
}

async function modem(answer: (socket: Socket, command: string) => void) {
  const commands: string[] = [];
  const server = createServer((socket) =>
    socket
      .on('error', () => {})
      .on('data', (bytes) => {
        commands.push(bytes.toString());
        answer(socket, bytes.toString());
      }),
  ).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return { commands, ...ueAt({ port: (server.address() as AddressInfo).port }) };
}

describe('the at control', () => {
  it("sends the suite's commands past echoes and unsolicited lines, and prompts for the rest", async () => {
    const { ue, commands, prompts } = await modem((socket, command) => {
      socket.write(`${command}\r\nRING\r\n\r\nO`);
      setImmediate(() => socket.write('K\r\n'));
    });
    const actions = [
      'answerCall',
      'pressPtt',
      'releasePtt',
      'hangUp',
      'releaseSession',
      'declineCall',
    ] as const;
    for (const action of actions) await ue.act({ action }, signal);
    expect(await ue.check({ check: 'floorDenied' }, signal)).toBe(true);
    expect(commands).toEqual(['ATA\r', 'AT+CAPTT=2\r', 'AT+CAPTT=0\r', 'AT+CHCCS=1\r', 'AT+CHCCS=1\r']);
    expect(prompts).toEqual(['Decline the call', 'Did the UE indicate that the floor is denied?']);
  });

  it.each(['ERROR', '+CME ERROR: 3'])('takes %s for a refusal', async (result) => {
    const { ue } = await modem((socket) => socket.write(`\r\n${result}\r\n`));
    await expect(ue.act(press, signal)).rejects.toEqual(
      new ActionRefused(`AT+CAPTT=2 was answered with ${result}`),
    );
  });

  it('takes NO CARRIER for the result of ATA alone', async () => {
    const { ue } = await modem((socket) => socket.write('\r\nNO CARRIER\r\n\r\nOK\r\n'));
    await ue.act({ action: 'hangUp' }, signal);
    await expect(ue.act({ action: 'answerCall' }, signal)).rejects.toThrow(ActionRefused);
  });

  it("goes on at the UE's message, and keeps the late result apart from the next command's", async () => {
    let sent: (socket: Socket) => void;
    const message = new Promise<Socket>((resolve) => (sent = resolve));
    const { ue } = await modem((socket, command) =>
      command === 'ATA\r' ? sent(socket) : socket.write('ERROR\r'),
    );
    await ue.act({ action: 'answerCall' }, signal, message);
    const next = ue.act(press, signal);
    (await message).write('OK\r');
    await expect(next).rejects.toThrow('AT+CAPTT=2 was answered with ERROR');
  });

  it('does not lay a dropped line to the UE, and connects again', async () => {
    const { ue, commands } = await modem((socket) =>
      commands.length === 1 ? socket.end() : socket.write('OK\r'),
    );
    await expect(ue.act(press, signal)).rejects.toMatchObject({
      name: 'Error',
      message: expect.stringContaining('closed before it answered AT+CAPTT=2'),
    });
    await ue.act(press, signal);
    expect(commands).toHaveLength(2);
  });

  it('names a serial device that is missing', async () => {
    const { ue } = ueAt({ device: `${import.meta.dirname}/ttyNone` });
    await expect(ue.act(press, signal)).rejects.toThrow(/ttyNone cannot be opened \(ENOENT\)/);
  });

  it('writes nothing to a file that is no serial device', async () => {
    const file = join(mkdtempSync(join(tmpdir(), 'mcx-at-')), 'notes');
    onTestFinished(() => rmSync(dirname(file), { recursive: true }));
    writeFileSync(file, 'kept');
    await expect(ueAt({ device: file }).ue.act(press, signal)).rejects.toThrow('(not a serial device)');
    expect(readFileSync(file, 'utf8')).toBe('kept');
  });
});
