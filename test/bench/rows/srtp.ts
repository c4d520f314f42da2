// CPU per looped packet of media-relay as a process of its own on NATS, with its capture and voice events.
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { Ssrc } from '@mcx/contracts';
import { encodeRtp, SrtpContext } from '@mcx/srtp';
import { goTool } from '../../support/prerequisites';
import { cpuUsOf, median } from '../cpu';
import { startRelay } from '../relay-process';
import type { Figure, Row } from '../row';

const TURNS = 5;
const PACKETS = 10_000;
const PAYLOAD_TYPE = 99;
/** A 20 ms frame of AMR-WB at its highest rate. */
const FRAME = randomBytes(62);
const SILENCE_LIMIT_MS = 10_000;

const ECHO = `
  const socket = require('node:dgram').createSocket('udp4');
  socket.on('message', (data, { port, address }) => socket.send(data, port, address));
  socket.bind(0, '127.0.0.1', () => console.log(socket.address().port));`;

const key = {
  masterKey: randomBytes(16),
  masterSalt: randomBytes(12),
  mki: randomBytes(8),
  carriesRoc: true,
};
const mouth = new SrtpContext(key);
let spoken = 0;

function speech() {
  const header = { payloadType: PAYLOAD_TYPE, marker: false, ssrc: Ssrc.userA, timestamp: spoken * 320 };
  return mouth.protectRtp(encodeRtp({ ...header, sequenceNumber: spoken++ & 0xffff, payload: FRAME }));
}

const ue = createSocket('udp4');

/** Sends a datagram for each that comes back. Gives the server's CPU microseconds for one, and all the answers. */
async function exchange(server: { pid: number; port: number }, datagrams: Buffer[], inFlight: number) {
  const answers: Buffer[] = [];
  const send = (datagram?: Buffer) => datagram && ue.send(datagram, server.port, '127.0.0.1');
  const before = cpuUsOf(server.pid);
  await new Promise<void>((resolve, reject) => {
    const silence = setTimeout(() => reject(new Error('a packet did not come back')), SILENCE_LIMIT_MS);
    ue.removeAllListeners('message').on('message', (answer) => {
      silence.refresh();
      send(datagrams[inFlight + answers.length]);
      if (answers.push(answer) < datagrams.length) return;
      clearTimeout(silence);
      resolve();
    });
    datagrams.slice(0, inFlight).forEach(send);
  });
  return { us: (cpuUsOf(server.pid) - before) / datagrams.length, answers };
}

async function compare(
  relay: Awaited<ReturnType<typeof startRelay>>,
  echo: { pid: number; port: number },
  inFlight: number,
): Promise<Figure> {
  const ear = new SrtpContext(key);
  const turns = [];
  for (let turn = 0; turn < TURNS; turn++) {
    const datagrams = Array.from({ length: PACKETS }, speech);
    const ours = await exchange(relay, datagrams, inFlight);
    if (
      !ours.answers.every((answer) => ear.unprotectRtp(answer).packet?.subarray(-FRAME.length).equals(FRAME))
    ) {
      throw new Error('the relay returned a damaged packet');
    }
    await relay.hasReported(spoken);
    turns.push({ ours: ours.us, bare: (await exchange(echo, datagrams, inFlight)).us });
  }
  return {
    what: `SRTP loopback, ${inFlight} in flight, CPU per packet`,
    unit: 'µs',
    measured: median(turns.map(({ ours }) => ours)),
    baseline: { name: 'bare Node UDP echo', value: median(turns.map(({ bare }) => bare)) },
    atMost: 3,
  };
}

export default {
  needs: [goTool('nats-server')],
  async measure() {
    await once(ue.unref().bind(0, '127.0.0.1'), 'listening');
    const relay = await startRelay({
      remote: { address: '127.0.0.1', port: ue.address().port },
      payloadType: PAYLOAD_TYPE,
      key,
      rtcpKey: key,
    });
    const child = spawn(process.execPath, ['-e', ECHO]);
    try {
      const echo = { pid: child.pid!, port: parseInt(String(await once(child.stdout, 'data'))) };
      // One call wakes the process for each packet; many calls keep it busy.
      return [await compare(relay, echo, 1), await compare(relay, echo, 16)];
    } finally {
      child.kill();
      ue.close();
      await relay.stop();
    }
  },
} satisfies Row;
