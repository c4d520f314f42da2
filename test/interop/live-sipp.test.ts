import { randomBytes } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { audioSection, floorControlSection, parseSdp } from '@mcx/bodies';
import { encodeMediaControl } from '@mcx/media-control';
import { decodeRtp, encodeRtp } from '@mcx/srtp';
import { expect, it, onTestFinished } from 'vitest';
import { bench, ECHO, GROUP, startLiveRig, until } from '../support/live-rig';
import { describeWith, tool } from '../support/prerequisites';
import { bareBench, registerBare } from './sipp/bare-bench';
import { freeSippPorts, LOOPBACK, startSipp } from './sipp/run';

async function udp() {
  const socket = createSocket('udp4');
  const received: Buffer[] = [];
  socket.on('message', (datagram) => received.push(datagram));
  await once(socket.bind(0, LOOPBACK), 'listening');
  onTestFinished(() => void socket.close());
  return {
    received,
    port: socket.address().port,
    send: (datagram: Buffer, port: number) => socket.send(datagram, port, LOOPBACK),
  };
}

/** A live network in which SIPp has registered. */
async function withSipp(...others: ReturnType<typeof bench>[]) {
  const rig = await startLiveRig([bareBench, ...others]);
  const { port } = rig.network.provisioning(bareBench.name).pcscf;
  const ports = await freeSippPorts();
  const play = (scenario: string, ...more: unknown[]) => startSipp(scenario, port, ports, more).finished;
  await registerBare(async () => (await play('bare-register')).passed);
  rig.findings.length = 0;
  return { rig, play };
}

describeWith([tool('sipp')], 'SIPp as an unfinished client of a live network', () => {
  it('calls the echo user, again and again', async () => {
    const { rig, play } = await withSipp();
    expect(await play('private-call', '-key', 'callee', ECHO, '-m', 20, '-l', 1, '-r', 100)).toMatchObject({
      passed: true,
    });
    expect(rig.sentTo(bareBench.name, '200 to BYE')).toHaveLength(20);
    expect(rig.findings.filter(({ severity }) => severity === 'error')).toEqual([]);
  });

  it('gets a refusal for whatever is not served', async () => {
    const { rig } = await withSipp();
    const { port } = rig.network.provisioning(bareBench.name).pcscf;
    const client = await udp();
    const refusals = [
      ['REFER', '', 403],
      ['MESSAGE', '', 403],
      ['INVITE', '', 403],
      ['INFO', '', 405],
      ['DANCE', '', 405],
      ['BYE', '', 481],
      ['CANCEL', '', 481],
      ['UPDATE', '', 481],
      ['NOTIFY', '', 481],
      ['SUBSCRIBE', 'Event: conference\r\n', 489],
      ['PUBLISH', 'Event: dialog\r\n', 489],
    ] as const;
    for (const [method, more, status] of refusals) {
      const request = [
        `${method} sip:mcptt-server-A@mcptt-op.gov SIP/2.0`,
        `Via: SIP/2.0/UDP ${LOOPBACK}:${client.port};branch=z9hG4bK${method}`,
        'Max-Forwards: 70',
        'From: <sip:user-a@ims.example.org>;tag=1',
        'To: <sip:mcptt-server-A@mcptt-op.gov>',
        `Call-ID: ${method}`,
        `CSeq: 1 ${method}`,
        `${more}Content-Length: 0\r\n\r\n`,
      ];
      client.send(Buffer.from(request.join('\r\n')), port);
      const isFinal = (text: string) => /^SIP\/2.0 [2-6]/.test(text) && text.includes(`Call-ID: ${method}`);
      expect(await until(() => client.received.map(String).find(isFinal))).toMatch(`SIP/2.0 ${status} `);
    }
  });

  it('talks in plain RTP with a client that has SRTP, and is shown its mistake meanwhile', async () => {
    const { rig, play } = await withSipp(bench('ann'));
    const [ann, floor, audio] = await Promise.all([rig.client('ann'), udp(), udp()]);
    const keys = { group: GROUP, answer_mode: 'Whenever', bye_sequence: 2, floor_port: floor.port };
    void play('bare-group-call', ...Object.entries(keys).flatMap((pair) => ['-key', ...pair]));
    const answer = parseSdp((await rig.sip(bareBench.name, '200 to INVITE')).body);
    await ann.sees({ check: 'callEstablished' });
    await until(() => floor.received.length > 0);

    // From another port than the SDP names, as behind a NAT.
    const payloads = Array.from({ length: 5 }, () => randomBytes(18));
    for (const [index, payload] of payloads.entries()) {
      const header = {
        payloadType: 97,
        marker: index === 0,
        sequenceNumber: index,
        timestamp: 320 * index,
        ssrc: 7,
      };
      audio.send(encodeRtp({ ...header, payload }), audioSection(answer)!.port);
    }
    await until(() => ann.heard.length === 5);
    expect(ann.heard).toEqual(payloads.map((payload) => payload.toString('hex')));

    floor.send(
      encodeMediaControl({ type: 'floorRelease', fields: {} }, 7),
      floorControlSection(answer)!.port,
    );
    await until(() => rig.floor('ann', 'floorIdle').length > 0);
    await ann.does('pressPtt');
    await until(() => audio.received.length >= 5);
    const heard = audio.received.map((datagram) => decodeRtp(datagram).payload.toString('hex'));
    expect(heard).toEqual(ann.said.slice(0, heard.length));
    expect(rig.findings).toContainEqual(
      expect.objectContaining({ bench: bareBench.name, path: 'Answer-Mode', severity: 'error' }),
    );
  });
});
