import type { CaseResult } from '@mcx/report';
import { expect, it } from 'vitest';
import { initialise } from '../support/external-ue';
import { mcxRun } from '../support/mcx';
import { describeWith, tool } from '../support/prerequisites';
import { type Conduct, startBareUe } from './sipp/bare-ue';

const usim = {
  k: Buffer.from('0123456789abcdef').toString('hex'),
  op: Buffer.from('fedcba9876543210').toString('hex'),
  amf: Buffer.from('AB').toString('hex'),
};
const BARE = ['user-authentication', 'location', 'sec-agree'];

const findingsOf = ({ failure }: CaseResult) =>
  (failure?.findings ?? []).map(({ step, path }) => `${step}: ${path}`);

/** SIPp 3.6.1 cuts RES at a zero byte, and so answers about 3% of all challenges wrongly. */
async function runCall(conduct: Conduct, args: string[] = [], waive = BARE, attemptsLeft = 6) {
  const ue = await startBareUe(conduct);
  const { cwd, config, sipPort, sparePorts } = await initialise({
    usim,
    waive,
    'ue.http.url': ue.url,
    'limits.step': 20,
  });
  Object.assign(ue, { pcscfPort: sipPort, sipPort: sparePorts[0] });
  const run = await mcxRun([conduct.answers ? '6.2.4.MCPTT' : '6.1.1.3.MCPTT', '--config', config, ...args], {
    cwd,
  });
  const [result] = run.results.cases;
  const miscomputed = findingsOf(result).includes('preamble 5.3.2.4: Authorization.response');
  if (miscomputed && attemptsLeft > 1) return runCall(conduct, args, waive, attemptsLeft - 1);
  return { ...run, result, ue };
}

describeWith([tool('sipp')], 'SIPp as an unfinished client', () => {
  it('gets through a group call with waivers, which is not a conformance pass', async () => {
    const { code, result, results, stdout, ue } = await runCall({});
    expect([code, result.verdict], stdout).toEqual([0, 'pass']);
    expect(results).toMatchObject({ conformance: false, waivers: expect.arrayContaining(['kms', 'srtp']) });
    expect(await Promise.all(ue.runs)).toMatchObject([{ passed: true }, { passed: true }]);
    // Floor Granted and Floor Idle, each exactly as long as its header says: nothing of SRTCP follows.
    expect(
      ue.floorMessages.map((packet) => [packet[0], packet.length - (packet.readUInt16BE(2) + 1) * 4]),
    ).toEqual([
      [0x81, 0],
      [0x85, 0],
    ]);
  });

  it('is called with plain XML and RTP/AVP', async () => {
    const { code, stdout, ue } = await runCall({ answers: true });
    expect(code, stdout).toBe(0);
    expect(await Promise.all(ue.runs)).toMatchObject([{ passed: true }, { passed: true }]);
  });

  it('is shown all of its mistakes in one run that keeps going', async () => {
    const mistakes = { answerMode: 'Auto', group: 'another-group', floorIndicator: '1000', byeSequence: 7 };
    const { code, result, stdout } = await runCall(mistakes, ['--keep-going']);
    expect([code, result.verdict, result.reason], stdout).toEqual([1, 'fail', undefined]);
    expect(result.failure?.findings).toMatchObject([
      { step: '2', path: 'Answer-Mode', expected: 'Manual', received: 'Auto' },
      { step: '2', path: expect.stringContaining('mcptt-request-uri'), received: 'another-group' },
      { step: '6C', path: 'floorIndicator', expected: '0x8000', received: '0x1000' },
      { step: '7-8', path: 'CSeq.number', expected: '2', received: '7' },
    ]);
  });

  it('is still held to what is not waived', async () => {
    const { code, result } = await runCall({}, [], ['user-authentication', 'location']);
    expect([code, result.verdict]).toEqual([3, 'inconclusive']);
    expect(findingsOf(result)).toEqual(
      ['Require', 'Proxy-Require', 'Security-Client'].map((path) => `preamble 5.3.2.4: ${path}`),
    );
  });

  it('is refused and blamed if it calls without registering', async () => {
    const { result, ue } = await runCall({ registers: false });
    expect(result).toMatchObject({
      verdict: 'inconclusive',
      failure: { findings: [{ message: 'INVITE from the UE', path: 'registration' }] },
    });
    expect(result.reason).toBeUndefined();
    expect((await ue.runs[0]).errors).toContain('403 Forbidden');
  });
});
