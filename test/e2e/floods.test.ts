import { createSocket } from 'node:dgram';
import { connect } from 'node:net';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Provisioning } from '@mcx/parameters';
import type { Endpoint } from '@mcx/wire';
import { expect, it, onTestFinished } from 'vitest';
import { caseById, summaryOf, useTestbed } from '../support/testbed';

const run = await useTestbed({ benches: 8 });
const groupCall = caseById('6.1.1.1.MCPTT');

function connection({ port, address }: Endpoint) {
  const socket = connect(port, address).on('error', () => {});
  onTestFinished(() => void socket.destroy());
  return socket;
}

/** Keep-alives, which only their number makes wrong. Each counts as 20 messages. */
async function datagrams({ port, address }: Endpoint, over: AbortSignal) {
  const socket = createSocket('udp4');
  const keepAlive = Buffer.from('\r\n'.repeat(15_000));
  for (let count = 0; count < 20_000 && !over.aborted; count++) {
    socket.send(keepAlive, port, address);
    await nextTurn();
  }
  socket.close();
}

/** A UE that never acknowledges its call, so that its case lasts until `misbehave` has had its effect. */
async function misbehaving(misbehave: (bench: Provisioning, over: AbortSignal) => unknown) {
  const over = new AbortController();
  let bench: Provisioning;
  const record = await run(
    groupCall,
    { config: { limits: { step: 60, messageRate: 500 } }, ue: { faults: ['no-ack'] } },
    {
      provision: (given) => (bench = given),
      onEvent(event) {
        if (event.kind === 'stepStarted' && event.step.phase === 'body' && event.step.label === '2')
          misbehave(bench, over.signal);
      },
    },
  );
  over.abort();
  return record;
}

it('fails each flooding UE on its limit, and keeps the verdicts of the benches beside them', async () => {
  const [udp, tcp, idle, good, faulty] = await Promise.all([
    misbehaving(({ pcscf }, over) => datagrams(pcscf, over)),
    misbehaving(({ pcscf }) => connection(pcscf).write('\r\n\r\n'.repeat(100_000))),
    misbehaving(({ initialConfigUrl }) => {
      const { hostname, port } = new URL(initialConfigUrl);
      for (let count = 0; count < 70; count++)
        connection({ address: hostname, port: Number(port) }).write('GET / HTTP/1.1\r\nHo');
    }),
    run(groupCall),
    run(groupCall, { ue: { faults: ['floor-ack-wrong-source'] } }),
  ]);
  expect(summaryOf(udp)).toMatch(/^fail at 2; Too much traffic from the UE, message rate: more on UDP port/);
  expect(summaryOf(tcp)).toMatch(/^fail at 2; Too much traffic from the UE, message rate: more on TCP port/);
  expect(summaryOf(idle)).toMatch(/^fail at 2; Too much traffic from the UE, connections: more on TCP port/);
  expect(summaryOf(good)).toBe('pass');
  expect(summaryOf(faulty)).toMatch(/^fail at 13; Floor Ack from the UE, source/);
});

it('is inconclusive when the flood comes in the preamble', async () => {
  const { outcome } = await run(
    groupCall,
    { config: { limits: { messageRate: 100 } } },
    { provision: (given) => (connection(given.pcscf).write('\r\n\r\n'.repeat(100_000)), given) },
  );
  expect(outcome).toMatchObject({
    verdict: 'inconclusive',
    failure: { findings: [{ path: 'message rate' }] },
  });
});
