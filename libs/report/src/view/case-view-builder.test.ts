import { applyUpdates, emptyCaseView, responseTimes } from '@mcx/report-view';
import { parseSip } from '@mcx/sip';
import { describe, expect, it } from 'vitest';
import { CaseViewBuilder } from './case-view-builder';
import { caseViewOf } from './stored-view';

const ue = { address: '192.0.2.2', port: 5062 };
const network = { address: '192.0.2.1', port: 5060 };
const finding = { severity: 'error', path: 'CSeq', expected: '1', received: '2', clause: 'RFC 3261' };

const transitAt = (ms, direction = 'fromUe', transport = 'udp') => ({
  packetId: `p${ms}`,
  timeUs: ms * 1000,
  direction,
  transport,
  ...(direction === 'fromUe' ? { source: ue, destination: network } : { source: network, destination: ue }),
});

const text = (start, cseq) =>
  `${start}\r\nv:   SIP/2.0/UDP h;branch=z9hG4bK1\r\nCall-ID: c\r\nCSeq: ${cseq}\r\nContent-Length: 0\r\n\r\n`;
const request = (method, number = 1) => text(`${method} sip:a@b SIP/2.0`, `${number} ${method}`);
const packet = (transit, payload) => ({ kind: 'packet', transit, payload: Buffer.from(payload) });
const sipEvent = (transit, raw) => ({
  kind: 'sip',
  transit,
  peer: 'mcptt-server',
  message: parseSip(Buffer.from(raw)),
  size: raw.length,
  parts: [],
  evidence: {},
});
const sip = (transit, raw) => [packet(transit, raw), sipEvent(transit, raw)];
const step = (label, ms) => ({ phase: 'body', label, title: label, startedUs: ms * 1000 });
const started = (label, ms) => ({ kind: 'stepStarted', step: step(label, ms) });
const judged = (label, message, packetId?, findings = [finding]) => ({
  kind: 'judged',
  step: label,
  subject: { message, packetId },
  findings,
});

describe('the view of a case', () => {
  it('gives a request and its answer to the step that judged it, and times the UE', () => {
    const { arrows } = caseViewOf([
      started('1', 0),
      { kind: 'user', timeUs: 1000, text: 'Call' },
      ...sip(transitAt(31), request('INVITE')),
      ...sip(transitAt(32, 'toUe'), text('SIP/2.0 100 Trying', '1 INVITE')),
      started('2', 33),
      judged('2', 'INVITE from the UE', 'p31', []),
      started('3', 40),
      ...sip(transitAt(40, 'toUe'), request('BYE')),
      ...sip(transitAt(45, 'toUe'), request('INFO', 2)),
      ...sip(transitAt(47), text('SIP/2.0 200 OK', '1 BYE')),
      ...sip(transitAt(900), request('PUBLISH')),
    ]);
    expect(arrows.map(({ from, label, step }) => `${step} ${from} ${label}`).slice(0, 3)).toEqual([
      '1 user Call',
      '2 ue INVITE',
      '2 mcptt-server 100 Trying (INVITE)',
    ]);
    expect([...responseTimes(arrows)]).toEqual([
      ['2', 30],
      ['3', 7],
    ]);
  });

  it('shows the octets as sent, also of messages that share and span TCP segments', () => {
    const [first, second] = [request('INFO', 1), request('INFO', 2)];
    const transit = transitAt(2, 'fromUe', 'tcp');
    const { arrows } = caseViewOf([
      packet(transitAt(1, 'fromUe', 'tcp'), first.slice(0, 30)),
      packet(transit, first.slice(30) + second),
      sipEvent(transit, first),
      sipEvent(transit, second),
      judged('1', 'INFO from the UE', 'p2', []),
      judged('1', 'INFO from the UE', 'p2'),
    ]);
    expect(arrows.map(({ message }) => message.raw)).toEqual(
      [first, second].map((raw) => raw.replaceAll('\r', '')),
    );
    expect(arrows.map(({ findings }) => findings)).toEqual([undefined, [finding]]);
  });

  it('counts retransmissions and voice on one arrow each', () => {
    const voice = (ms) => ({ kind: 'voice', transit: transitAt(ms), speech: true });
    const { arrows } = caseViewOf([
      ...sip(transitAt(0), request('BYE')),
      packet(transitAt(500), request('BYE')),
      ...[520, 540, 560].map(voice),
      judged('1', 'RTP from the UE', 'p540'),
    ]);
    expect(arrows).toMatchObject([
      { label: 'BYE', count: 2 },
      { label: 'Speech', count: 3, findings: [finding] },
    ]);
  });

  it("puts a finding without a packet on the user's answer, or on a remark at the end of the wait", () => {
    const { arrows } = caseViewOf([
      started('1', 0),
      { kind: 'user', timeUs: 1000, text: 'Shown?', answer: false },
      judged('1', 'Shown?'),
      judged('1', 'ACK from the UE'),
      { kind: 'stepEnded', step: { ...step('1', 0), durationMs: 3000, verdict: 'fail' }, findings: [] },
    ]);
    expect(arrows).toMatchObject([
      { to: 'user', label: 'Shown? No.', findings: [finding] },
      { from: 'ue', to: 'ue', label: 'ACK from the UE: 2', atMs: 3000, findings: [finding] },
    ]);
  });

  it('grows by plain JSON updates, and past its limit only by arrows with findings', () => {
    const builder = new CaseViewBuilder([], { arrows: 2, characters: 1e6, remembered: 8 });
    const events = [1, 2, 3, 4, 5].flatMap((number) => sip(transitAt(number), request('INFO', number)));
    const updates = [...events, judged('1', 'INFO from the UE', 'p4')].map((event) => builder.push(event));
    const view = JSON.parse(JSON.stringify(updates)).reduce(applyUpdates, emptyCaseView);
    expect(view.arrows.map(({ atMs }) => atMs)).toEqual([0, 1, 3]);
    expect(view).toMatchObject({ omitted: 2, arrows: [{}, {}, { findings: [finding] }] });
    expect(applyUpdates(view, updates.flat())).toEqual(view);
  });
});
