import { tryDecode } from '@mcx/wire';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeMonp, encodeMonp, type MonpMessage, monpMessages } from './index';

const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const [G, A, B, S] = ['0001 67', '0001 61', '0001 62', '0003 763d30'];
const parties = { callId: 0x1234, caller: 'a', callee: 'b' };
const call = { callId: 0x1234, groupId: 'g', originator: 'a' };
const change = { lastChangeTime: 0x0102030405, lastChanger: 'b' };
const alert = { groupId: 'g', originator: 'a', sender: 'b' };

/** Worked out from the tables of TS 24.379 15.1 and 15.2. */
const vectors: [string, MonpMessage][] = [
  [`01 ${G}`, { type: 'groupCallProbe', groupId: 'g' }],
  [
    `02 1234 03 2710 005f5e1000 0102030405 ${G} ${S} ${A} ${B} 80 81`,
    {
      type: 'groupCallAnnouncement',
      ...call,
      ...change,
      callType: 'emergency',
      refreshInterval: 10_000,
      callStartTime: 1_600_000_000,
      sdp: 'v=0',
      confirmMode: true,
      probeResponse: true,
    },
  ],
  [
    `03 1234 04 ${G} ${B}`,
    { type: 'groupCallAccept', callId: 0x1234, callType: 'imminentPeril', groupId: 'g', sender: 'b' },
  ],
  [`04 1234 0102030405 ${B} ${G} ${A}`, { type: 'groupCallEmergencyEnd', ...call, ...change }],
  [`05 1234 0102030405 ${B} ${G} ${A}`, { type: 'groupCallImminentPerilEnd', ...call, ...change }],
  [`06 1234 02 ${A} ${G} ${S}`, { type: 'groupCallBroadcast', ...call, callType: 'broadcast', sdp: 'v=0' }],
  [`07 1234 ${G} ${A}`, { type: 'groupCallBroadcastEnd', ...call }],
  [
    `08 1234 01 06 ${A} ${B} ${S} 78 0002 cafe`,
    {
      type: 'privateCallSetupRequest',
      ...parties,
      commencement: 'manual',
      callType: 'emergencyPrivate',
      sdp: 'v=0',
      location: hex('cafe'),
    },
  ],
  [`09 1234 ${A} ${B}`, { type: 'privateCallRinging', ...parties }],
  [`0a 1234 ${A} ${B} ${S}`, { type: 'privateCallAccept', ...parties, sdp: 'v=0' }],
  [`0b 1234 04 ${A} ${B}`, { type: 'privateCallReject', ...parties, reason: 'failed' }],
  [`0c 1234 ${A} ${B}`, { type: 'privateCallRelease', ...parties }],
  [`0d 1234 ${A} ${B}`, { type: 'privateCallReleaseAck', ...parties }],
  [`0e 1234 ${A} ${B}`, { type: 'privateCallAcceptAck', ...parties }],
  [`0f 1234 ${A} ${B}`, { type: 'privateCallEmergencyCancel', ...parties }],
  [`10 1234 ${A} ${B}`, { type: 'privateCallEmergencyCancelAck', ...parties }],
  [
    `11 ${G} ${A} 0002 c3a9`,
    { type: 'groupEmergencyAlert', groupId: 'g', originator: 'a', organization: 'é' },
  ],
  [`12 ${G} ${A} ${B}`, { type: 'groupEmergencyAlertAck', ...alert }],
  [`13 ${G} ${A} ${B}`, { type: 'groupEmergencyAlertCancel', ...alert }],
  [`14 ${G} ${A} ${B}`, { type: 'groupEmergencyAlertCancelAck', ...alert }],
  ['15 0102', { type: 'mcdataMessageCarrier', carried: hex('0102') }],
  ['16 0102', { type: 'mcvideoMessageCarrier', carried: hex('0102') }],
  [
    `01 ${G} 80 21 01 ff 79 0001 ee`,
    { type: 'groupCallProbe', groupId: 'g', unknownElements: [hex('80'), hex('2101ff'), hex('790001ee')] },
  ],
];

describe('MONP', () => {
  it.each(vectors)('reads and writes %s', (bytes, message) => {
    expect(decodeMonp(hex(bytes))).toEqual(message);
    expect(encodeMonp(message)).toEqual(hex(bytes));
  });

  it('has a vector for every message', () => {
    expect([...new Set(vectors.map(([, { type }]) => type))]).toEqual(Object.keys(monpMessages));
  });

  it.each([
    ['', 'the message type needs 1 octets but 0 remain', 0, '15.2.2'],
    ['17', 'message type 23 is reserved', 0, '15.2.2'],
    ['01 0000', 'MCPTT group ID is empty', 1, '15.2.5'],
    ['01 0002 67', 'MCPTT group ID needs 2 octets but 1 remain', 3, '15.1.2'],
    ['01 0001 ff', 'MCPTT group ID is not UTF-8', 3, '15.2.5'],
    [`03 1234 07 ${G} ${B}`, 'Call type 7 is reserved', 3, '15.2.11'],
    [`01 ${G} 21 05 00`, 'element 0x21 needs 5 octets but 1 remain', 6, '15.1.2'],
  ])('locates the defect in "%s"', (bytes, reason, offset, clause) => {
    expect(tryDecode(() => decodeMonp(hex(bytes))).defect).toEqual({
      reason,
      offset,
      clause: `TS 24.379 ${clause}`,
    });
  });

  it('names an element that it cannot write', () => {
    expect(() => encodeMonp({ type: 'privateCallRinging', ...parties, callId: 65_536 })).toThrow(
      /^Call identifier/,
    );
  });

  it('reads back any announcement', () => {
    const text = fc.string({ minLength: 1, unit: 'grapheme' });
    const [short, time] = [fc.nat(0xffff), fc.integer({ min: 0, max: 2 ** 40 - 1 })];
    const announcement = fc.record({
      type: fc.constant('groupCallAnnouncement' as const),
      callType: fc.constantFrom('basic', 'emergency', 'imminentPeril'),
      callId: short,
      refreshInterval: short,
      callStartTime: time,
      lastChangeTime: time,
      groupId: text,
      sdp: text,
      originator: text,
      lastChanger: text,
    });
    fc.assert(
      fc.property(announcement, (message) => void expect(decodeMonp(encodeMonp(message))).toEqual(message)),
      { seed: 8809 },
    );
  });

  it('either locates a defect in a damaged message or loses nothing of it', () => {
    const damage = fc.property(
      fc.constantFrom(...vectors),
      fc.nat(),
      fc.nat(255),
      fc.nat(3),
      ([text], at, octet, cut) => {
        const bytes = hex(text).subarray(0, hex(text).length - cut);
        bytes[at % bytes.length] = octet;
        const { value, defect } = tryDecode(() => decodeMonp(bytes));
        if (defect) expect(defect.offset).toBeLessThanOrEqual(bytes.length);
        else expect(encodeMonp(value)).toHaveLength(bytes.length);
      },
    );
    fc.assert(damage, { seed: 8809, numRuns: 1000 });
  });
});
