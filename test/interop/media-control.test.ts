import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  decodeRtcpDatagram,
  displayName,
  encodeMediaControl,
  type MediaControlFields,
  type MediaControlType,
  messageInfo,
} from '@mcx/media-control';
import { writePcapng } from '@mcx/pcap';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { describeWith, shared, sharedPath, tool } from '../support/prerequisites';
import { MALFORMED, tshark, type TsharkRow } from '../support/tshark';

describeWith([sharedPath('wire/mcop/floor.json')], 'the floor messages of the MCOP client', () => {
  it('decode as tshark read them, and encode to the same bytes', () => {
    const packets = JSON.parse(readFileSync(shared('wire/mcop/floor.json'), 'utf8'));
    const acknowledged: Record<number, number | undefined> = {};
    for (const { frame, tshark: summary, hex } of packets) {
      const [message] = decodeRtcpDatagram(Buffer.from(hex, 'hex')).messages;
      expect(`(${message.name}) ${displayName(message)}`).toBe(summary);
      expect(message.irregularities).toEqual([]);
      const type = message.type as MediaControlType;
      expect(encodeMediaControl({ ...message, type }, message.ssrc).toString('hex')).toBe(hex);
      if (type === 'floorAck') acknowledged[frame] = message.fields.messageType;
    }
    expect(acknowledged).toEqual({ 30: 0x11, 47: 0x19, 54: 0x11 });
  });
});

const [alice, bob] = ['sip:alice@example.org', 'sip:bob@example.org'];

/**
 * Each message with tshark's reading of it. Two fields that Wireshark 4.0 misreads are left out: in List of
 * SSRCs it skips two spare octets where TS 24.380 table 8.2.3.18-1 has one, and in List of Locations it expects
 * padding after each entry where 8.2.3.22 pads only the whole.
 */
const samples: [MediaControlType, subtype: number, MediaControlFields, Record<string, unknown>][] = [
  [
    'floorRequest',
    0,
    {
      floorPriority: 7,
      trackInfo: { queueingCapability: 1, participantType: 'chief', participantReferences: [5, 6] },
      functionalAlias: alice,
      location: { type: 6, value: Buffer.from('000102000304', 'hex') },
    },
    {
      priority: 7,
      queueing_cap: 1,
      participant_type: 'chief',
      floor_participant_ref: [5, 6],
      func_alias: alice,
      lat: 0x102,
      long: 0x304,
    },
  ],
  [
    'floorGranted',
    1,
    { duration: 128, ssrc: 0x87654321, queueSize: 2, queuedUserId: bob, floorIndicator: 0x8400 },
    { duration: 128, rtcp: 0x87654321, queue_size: 2, queued_user_id: bob, floor_ind: 0x8400 },
  ],
  [
    'floorTaken',
    2,
    {
      grantedPartyId: bob,
      permissionToRequest: 1,
      sequenceNumber: 9,
      location: { type: 0 },
      floorIndicator: 0x1400,
    },
    { granted_partys_id: bob, perm_to_req_floor: 1, msg_seq_num: 9, loc_type: 0, floor_ind: 0x1400 },
  ],
  [
    'floorTaken',
    2,
    { grantedUsers: [alice, bob], functionalAliases: [bob] },
    { user_id: [alice, bob], func_alias: bob },
  ],
  [
    'floorDeny',
    3,
    { rejectCause: { cause: 255, phrase: 'other reason' }, floorIndicator: 0x8400 },
    { 'rej_cause.floor_deny': 255, rej_phrase: 'other reason', floor_ind: 0x8400 },
  ],
  ['floorRelease', 4, { userId: alice, floorIndicator: 0x8000 }, { user_id: alice, floor_ind: 0x8000 }],
  ['floorIdle', 5, { sequenceNumber: 65_535 }, { msg_seq_num: 65_535 }],
  [
    'floorRevoke',
    6,
    { rejectCause: { cause: 4, phrase: 'Media Burst pre-empted' }, floorIndicator: 0x8400 },
    { 'rej_cause.floor_revoke': 4, rej_phrase: 'Media Burst pre-empted', floor_ind: 0x8400 },
  ],
  ['floorQueuePositionRequest', 8, { userId: bob }, { user_id: bob }],
  [
    'floorQueuePositionInfo',
    9,
    { queueInfo: { position: 1, priority: 3 } },
    { queue_pos_inf: 1, queue_pri_lev: 3 },
  ],
  ['floorAck', 10, { source: 2, messageType: 4 }, { source: 2, msg_type: 4 }],
  [
    'floorReleaseMultiTalker',
    15,
    { userId: bob, floorIndicator: 0x8480 },
    { user_id: bob, floor_ind: 0x8480 },
  ],
  // Wireshark 4.0 knows the header of these, but not their own fields.
  ['unicastMediaFlowControl', 11, { userId: bob, mediaFlow: 0x80 }, { user_id: bob }],
  ['queuedFloorRequests', 14, { queuedRequestsPurpose: 1, queuedUsers: [bob], queuedRequestsResult: 2 }, {}],
  ['connect', 0, { sessionIdentity: { sessionType: 3, uri: alice }, answerState: 1 }, {}],
  ['disconnect', 1, { sessionIdentity: { sessionType: 3, uri: alice } }, {}],
  ['acknowledge', 2, { reasonCode: 0 }, {}],
  // Their fields are compared in mbms.test.ts.
  ['mapGroupToBearer', 0, { mbmsGroupId: alice }, {}],
  ['unmapGroupToBearer', 1, { mbmsGroupId: alice }, {}],
];

const SHORT_PREFIX = ['participant_type', 'func_alias', 'queued_user_id', 'granted_partys_id', 'rej_phrase'];
const tsharkName = (field: string) => `rtcp.${SHORT_PREFIX.includes(field) ? '' : 'app_data.'}mcptt.${field}`;

describeWith([tool('tshark')], 'tshark reading our media control messages', () => {
  let folder: string;
  let rows: TsharkRow<string>[];
  const file = () => join(folder, 'floor.pcapng');

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'mcx-floor-'));
    const records = samples.map(([type, , fields]) => ({
      timeUs: 0,
      transport: 'udp' as const,
      source: { address: '127.0.0.1', port: 40_002 },
      destination: { address: '127.0.0.2', port: 40_004 },
      payload: encodeMediaControl({ type, fields }, 0x12345678),
      interfaceIndex: 0,
    }));
    writeFileSync(file(), writePcapng({ interfaces: ['wire'], records }).bytes);
    const read = new Set(samples.flatMap(([, , , reading]) => Object.keys(reading).map(tsharkName)));
    rows = tshark(file(), { fields: ['rtcp.app.name', 'rtcp.app.subtype', ...read] });
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  it.each(samples.map((sample, at) => [sample[0], at] as const))('agrees on %s', (type, at) => {
    const [, subtype, , reading] = samples[at];
    const fields = Object.entries(reading).map(([field, value]) => [
      tsharkName(field),
      [value].flat().map(String),
    ]);
    expect(rows[at]).toMatchObject({
      'rtcp.app.name': [messageInfo[type].name],
      'rtcp.app.subtype': [String(subtype)],
      ...Object.fromEntries(fields),
    });
  });

  it('finds no message type malformed', () => {
    expect(new Set(samples.map(([type]) => type))).toEqual(new Set(Object.keys(messageInfo)));
    expect(tshark(file(), { filter: MALFORMED })).toEqual([]);
  });
});
