// A client with nothing but SIP and plain floor control: SIPp behind an adapter for the `http` control.
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { freeSippPorts, LOOPBACK, startSipp } from './run';

const CALL_ID = 'bare-call';
const FLOOR_GRANTED = 0x81;
const FLOOR_IDLE = 0x85;

/** TS 24.380 8.2.6, with a Floor Indicator. */
const floorRelease = (indicator: string) =>
  Buffer.from(`84cc0003 00000007 4d435054 0d02${indicator}`.replaceAll(' ', ''), 'hex');

export interface Conduct {
  registers?: boolean;
  /** It waits for a call instead of making one. */
  answers?: boolean;
  answerMode?: string;
  group?: string;
  floorIndicator?: string;
  byeSequence?: number;
}

export async function startBareUe(conduct: Conduct) {
  const { registers = true, answerMode = 'Manual', floorIndicator = '8000', byeSequence = 2 } = conduct;
  const floor = createSocket('udp4');
  await once(floor.bind(0, LOOPBACK), 'listening');
  const floorMessages: Buffer[] = [];
  floor.on('message', (datagram) => floorMessages.push(datagram));
  const firstFloorMessage = once(floor, 'message');
  const runs: ReturnType<typeof startSipp>['finished'][] = [];
  const ue = { pcscfPort: 0, sipPort: 0, runs, floorMessages };

  async function play(scenario: string, ...more: unknown[]) {
    await runs.at(-1);
    const [, control, media] = await freeSippPorts();
    runs.push(startSipp(scenario, ue.pcscfPort, [ue.sipPort, control, media], more).finished);
  }
  function call(group: string) {
    const keys = {
      group: conduct.group ?? group,
      answer_mode: answerMode,
      bye_sequence: byeSequence,
      floor_port: floor.address().port,
    };
    return play(
      'bare-group-call',
      '-cid_str',
      CALL_ID,
      ...Object.entries(keys).flatMap((pair) => ['-key', ...pair]),
    );
  }
  const actions: Record<string, (details: { group: string }) => unknown> = {
    async switchOn() {
      await (registers ? play('bare-register') : call('nobody'));
      if (conduct.answers) await play('bare-answer');
    },
    startGroupCall: ({ group }) => call(group),
    releasePtt: async () =>
      floor.send(floorRelease(floorIndicator), (await firstFloorMessage)[1].port, LOOPBACK),
    async hangUp() {
      while (!floorMessages.some(([first]) => first === FLOOR_IDLE)) await once(floor, 'message');
      floor.send(
        `INFO sip:cue SIP/2.0\r\nFrom: <sip:user>\r\nTo: <sip:cue>\r\nCall-ID: ${CALL_ID}\r\nCSeq: 1 INFO\r\nContent-Length: 0\r\n\r\n`,
        ue.sipPort,
        LOOPBACK,
      );
    },
  };
  const adapter = createServer(async (request, response) => {
    const body = (await json(request)) as { action?: string; group: string };
    if (body.action) await actions[body.action]?.(body);
    const result = body.action ? 'done' : (await firstFloorMessage)[0][0] === FLOOR_GRANTED ? 'yes' : 'no';
    response.setHeader('Content-Type', 'application/json').end(JSON.stringify({ result }));
  });
  await once(adapter.listen(0, LOOPBACK), 'listening');
  onTestFinished(() => {
    floor.close();
    adapter.close().closeAllConnections();
  });
  return Object.assign(ue, { url: `http://${LOOPBACK}:${(adapter.address() as AddressInfo).port}` });
}
