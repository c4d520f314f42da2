import { encodeMonp } from '@mcx/monp';
import { captureOf } from '@mcx/report';
import { describe, expect, it } from 'vitest';
import { hex, pcap, udp } from '../support/captures';
import { mcx, mcxRun, scratchFile } from '../support/mcx';
import { checkedMessages } from '../support/recorded-run';
import { readReport } from '../support/reports';
import { caseById, type Setup, summaryOf, useTestbed } from '../support/testbed';

const run = await useTestbed();

describe('the timers and counters of an off-network UE', () => {
  it('are not found early when the tester reads a message late', async () => {
    let outputs = 0;
    // Longer than TFP1, between the sending of every other message and its reading.
    const stall = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60);
    const gate = () => {
      if (outputs++ % 2 === 0) setImmediate(() => setImmediate(stall));
      return true;
    };
    expect(summaryOf(await run(caseById('7.2.1.MCPTT'), { ue: { gate } }))).toBe('pass');
  });

  it('are those of the configuration', async () => {
    const { outcome, events } = await run(caseById('7.2.2.MCPTT'), {
      config: { offNetwork: { counters: { CFP4: 5 } } },
    });
    const accepts = events.filter(
      (event) => event.kind === 'offNetwork' && event.message?.type === 'privateCallAccept',
    );
    expect(outcome.verdict).toBe('pass');
    // Then one for the second call, and one for its upgrade.
    expect(accepts).toHaveLength(5 + 2);
  });
});

describe('mcx check on off-network traffic', () => {
  const checked = async (setup?: Setup) =>
    checkedMessages(captureOf((await run(caseById('7.2.2.MCPTT'), setup)).events).bytes);

  it('finds MONP and its floor control, and nothing wrong in a good run', async () => {
    const messages = await checked();
    expect(messages.map(({ kind }) => kind)).toEqual(
      expect.arrayContaining(['PRIVATE CALL ACCEPT', 'Floor Request', 'Floor Deny']),
    );
    expect(messages.flatMap(({ findings }) => findings)).toEqual([]);
  });

  it('judges floor control by the off-network rules', async () => {
    const messages = await checked({ ue: { faults: ['off-network-floor-without-user-id'] } });
    expect(messages.filter(({ findings }) => findings.length > 0)).toMatchObject([
      { kind: 'Floor Request', findings: [{ path: 'userId', received: 'absent' }] },
    ]);
  });

  it('reports what is wrong on port 8809, and leaves other ports alone', async () => {
    const to = (port: number, payload: Buffer) =>
      udp({
        source: { address: '192.0.2.2', port: 40_000 },
        destination: { address: '239.255.0.1', port },
        payload,
      });
    const accept = encodeMonp({
      type: 'groupCallAccept',
      callId: 1,
      callType: 'private',
      groupId: 'sip:g@x',
      sender: 'sip:a@x',
    });
    const cut = hex('01 0005 67');
    expect(await checkedMessages(pcap([to(8809, accept), to(8809, cut), to(53, cut)]))).toMatchObject([
      { frame: 1, kind: 'GROUP CALL ACCEPT', findings: [{ path: 'callType', received: 'private' }] },
      { frame: 2, kind: 'Malformed MONP', findings: [{ received: expect.stringContaining('at offset 3') }] },
    ]);
  });
});

it('decodes a MONP message', async () => {
  const { stdout } = await mcx(['decode', 'monp', scratchFile('probe.hex', '01 0005 7369703a67'), '--json']);
  expect(JSON.parse(stdout)).toMatchObject({ type: 'groupCallProbe', groupId: 'sip:g' });
});

it('draws MONP and floor control in the report', async () => {
  const { out } = await mcxRun(['7.1.12']);
  const arrows = readReport(out).views[0].arrows.map(({ from, to, protocol, label }) =>
    [from, to, protocol, label].join(' '),
  );
  expect(arrows).toEqual(
    expect.arrayContaining(['peer-ues ue Floor Floor Granted', 'ue peer-ues MONP GROUP CALL BROADCAST']),
  );
});
