import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { compare, equals, expect as template } from '@mcx/engine';
import { type CaseRecord, type Results, ResultsFolder } from '@mcx/report';
import type { CaseView, ReportView } from '@mcx/report-view';
import { parseSip } from '@mcx/sip';
import { viewOf } from '@mcx/suite';
import { scratch } from './mcx';

export const MARKUP = '</script><img src=x onerror="window.hacked=1"><!--]]>&amp;';
/** Clears the screen, rings the bell, overrides the direction and starts an 8-bit escape sequence. */
export const CONTROLS = '\x1b[2J\x07\u202eevil\u009b';
/** Any control or format character but the line feed. */
export const UNPRINTABLE = /(?!\n)[\p{Cc}\p{Cf}]/u;

/** A case in which the UE sends a MESSAGE with this Subject. Only `hello` passes. */
export function caseWithSubject(
  id: string,
  subject: string,
  moreHeaders: [string, string][] = [],
): CaseRecord {
  const head = parseSip(Buffer.from('MESSAGE sip:a@b SIP/2.0\r\nCall-ID: 1\r\nCSeq: 1 MESSAGE\r\n\r\n'));
  const added = [['Subject', subject], ...moreHeaders].map(([name, value]) => ({ name, value }));
  const message = { ...head, headers: [...head.headers, ...added] };
  const endpoint = { address: '127.0.0.1', port: 5060 };
  const transit = {
    packetId: 'p',
    timeUs: 2000,
    direction: 'fromUe',
    transport: 'tcp',
    source: endpoint,
    destination: endpoint,
  } as const;
  const event = {
    kind: 'sip',
    transit,
    peer: 'sip-core',
    message,
    size: 0,
    parts: [],
    evidence: {},
  } as const;
  const rules = Object.fromEntries(added.map(({ name }) => [name, equals('hello')]));
  const found = compare(template('RFC 3261 20.36', rules), viewOf(event));
  const about = { message: 'MESSAGE from the UE', packetId: 'p' };
  const findings = found.map((finding) => ({ ...finding, ...about, step: '1' }));
  const verdict = found.length > 0 ? 'fail' : 'pass';
  const step = {
    phase: 'body',
    label: '1',
    title: 'MESSAGE',
    startedUs: 1000,
    durationMs: 2,
    verdict,
  } as const;
  return {
    id,
    title: `Case ${id}`,
    basis: 'approved',
    durationMs: 2,
    traceId: '1'.repeat(32),
    outcome: {
      verdict,
      steps: [step],
      warnings: [],
      ...(found.length > 0 && { failure: { step: '1', findings } }),
    },
    events: [
      { kind: 'stepStarted', step },
      event,
      { kind: 'judged', step: '1', subject: about, findings: found },
      { kind: 'stepEnded', step, findings },
    ],
  };
}

export const hostileCase = () =>
  caseWithSubject('6.1.MCPTT', MARKUP + CONTROLS, [
    ['X-Long', 'A'.repeat(2 ** 20)],
    ['X-Last', 'after the long one'],
  ]);

/** Writes the files of a run with these cases, in this process. */
export async function writeRun(records: CaseRecord[], info: Partial<Results> = {}) {
  const folder = new ResultsFolder(scratch());
  const cases = [];
  for (const record of records) cases.push(await folder.writeCase(record));
  await folder.writeReport({
    schemaVersion: 1,
    toolVersion: '1.0.0',
    startedAt: '2030-01-01T00:00:00.000Z',
    profile: 'approved',
    quirks: {},
    conformance: true,
    waivers: [],
    keepGoing: false,
    access: 'eutra',
    waitScale: 1,
    ue: { control: 'manual', faults: [], variations: [] },
    interrupted: false,
    cases,
    ...info,
  });
  return folder.directory;
}

/** All the data in a folder's report.html. */
export function readReport(directory: string) {
  const html = readFileSync(join(directory, 'report.html'), 'utf8');
  const report: ReportView = JSON.parse(/id="report-data">([^<]*)</.exec(html)![1]);
  const views: CaseView[] = [...html.matchAll(/id="case-data-\d+">([^<]*)</g)].map(([, packed]) =>
    JSON.parse(gunzipSync(Buffer.from(packed, 'base64')).toString()),
  );
  return { html, report, views };
}
