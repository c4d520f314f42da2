// Habits of real SIP stacks that have broken other servers, each on its own.
import type { VariationName } from '@mcx/reference-ue';
import { describe, expect, it } from 'vitest';
import { caseById, summaryOf, useTestbed } from '../support/testbed';
import { evidenceOf, trafficOf } from './support/evidence';
import { narrowed } from './support/selection';

const run = await useTestbed();
const groupCall = caseById('6.1.1.21.MCPTT');

const habits: [string, VariationName][] = [
  ['a quoted multipart boundary', 'quoted-boundary'],
  ['part headers with no space after the colon', 'tight-part-headers'],
  ['a Contact without angle brackets, but with some in +sip.instance', 'bare-contact'],
  ['compact and long headers mixed', 'compact-headers'],
  ['several contacts on a line', 'several-contacts'],
  ['UDP and two TCP connections in one registration', 'mixed-transports'],
  ['trailing padding in floor messages', 'floor-padding'],
  ['a packet that opens a NAT, and another source port than that of the SDP', 'floor-behind-nat'],
];

describe.skipIf(narrowed)('a real client', () => {
  it.concurrent.for(habits)('passes with %s', async ([, variation], { expect }) => {
    const record = await run(groupCall, { ue: { variations: [variation] } });
    expect(summaryOf(record)).toBe('pass');
    expect(evidenceOf[variation]!(trafficOf(record))).toBe(true);
  });

  it('passes with trailing padding in session control messages', async () => {
    const record = await run(caseById('6.1.1.6.MCPTT'), { ue: { variations: ['floor-padding'] } });
    expect(summaryOf(record)).toBe('pass');
    const { message, clear } = trafficOf(record).floor[0]!;
    expect([message.name, clear.length]).toEqual(['MCPC', (clear.readUInt16BE(2) + 1) * 4 + 4]);
  });

  it('earns a finding, and no crash, with a wrongly escaped ICSI', async () => {
    const { outcome } = await run(groupCall, { ue: { faults: ['unescaped-icsi'] } });
    expect(outcome).toMatchObject({ verdict: 'inconclusive', reason: undefined });
    expect(outcome.failure?.findings).toMatchObject([{ path: 'Contact.+g.3gpp.icsi-ref' }]);
  });
});
