import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  decodeRtcpDatagram,
  encodeMediaControl,
  fieldInfo,
  type MediaControlFields,
  type MediaControlType,
  messageInfo,
} from '.';

const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const decode = (bytes: Buffer) => decodeRtcpDatagram(bytes).messages[0];

describe('messages', () => {
  it.each<[MediaControlType, boolean, string, string]>([
    ['floorRequest', false, '80', 'MCPT'],
    ['floorGranted', true, '91', 'MCPT'],
    ['floorTaken', false, '82', 'MCPT'],
    ['mapGroupToBearer', false, '80', 'MCMC'],
    ['unmapGroupToBearer', false, '81', 'MCMC'],
    ['floorDeny', false, '83', 'MCPT'],
    ['floorRelease', true, '94', 'MCPT'],
    ['floorIdle', false, '85', 'MCPT'],
    ['floorRevoke', false, '86', 'MCPT'],
    ['floorQueuePositionRequest', false, '88', 'MCPT'],
    ['floorQueuePositionInfo', false, '89', 'MCPT'],
    ['floorAck', false, '8a', 'MCPT'],
    ['unicastMediaFlowControl', true, '9b', 'MCPT'],
    ['queuedFloorRequests', false, '8e', 'MCPT'],
    ['floorReleaseMultiTalker', false, '8f', 'MCPT'],
    ['connect', true, '90', 'MCPC'],
    ['disconnect', true, '91', 'MCPC'],
    ['acknowledge', false, '82', 'MCPC'],
  ])('%s, acknowledgement %s, begins with %s', (type, ackRequested, first, name) => {
    const bytes = Buffer.concat([hex(`${first} cc 0002 12345678`), Buffer.from(name)]);
    expect(encodeMediaControl({ type, ackRequested, fields: {} }, 0x12345678)).toEqual(bytes);
    expect(decode(bytes)).toMatchObject({ name, type, ackRequested, ssrc: 0x12345678, irregularities: [] });
  });
});

const floorVectors: [MediaControlFields, string][] = [
  [{ floorPriority: 7 }, '00 02 07 00'],
  [{ duration: 128 }, '01 02 0080'],
  [{ rejectCause: { cause: 1 } }, '02 02 0001'],
  [{ rejectCause: { cause: 255, phrase: 'no' } }, '02 04 00ff 6e6f 0000'],
  [{ queueInfo: { position: 1, priority: 3 } }, '03 02 01 03'],
  [{ grantedPartyId: 'a:b' }, '04 03 613a62 000000'],
  [{ permissionToRequest: 1 }, '05 02 0001'],
  [{ userId: 'a:' }, '06 02 613a'],
  [{ queueSize: 2 }, '07 02 0002'],
  [{ sequenceNumber: 65535 }, '08 02 ffff'],
  [{ queuedUserId: 'a:bc' }, '09 04 613a6263 0000'],
  [{ source: 2 }, '0a 02 0002'],
  [
    { trackInfo: { queueingCapability: 1, participantType: 'x', participantReferences: [9] } },
    '0b 0a 01 01 78000000 00000009',
  ],
  [{ messageType: 0x11 }, '0c 02 11 00'],
  [{ floorIndicator: 0x8400 }, '0d 02 8400'],
  [{ ssrc: 0x87654321 }, '0e 06 87654321 0000'],
  [{ grantedUsers: ['a', 'bc'] }, '0f 06 02 01 61 02 6263'],
  [{ ssrcs: [0x87654321, 0x98754321] }, '10 0a 02 00 87654321 98754321'],
  [{ functionalAlias: 'f' }, '11 01 66 00'],
  [{ functionalAliases: ['f'] }, '12 03 01 01 66 000000'],
  [{ location: { type: 0 } }, '13 01 00 00'],
  [{ locations: [{ type: 4, value: hex('0102') }, { type: 0 }] }, '14 05 02 04 0102 00 00'],
  [{ queuedRequestsPurpose: 2 }, '15 02 0002'],
  [{ queuedUsers: ['a'] }, '16 03 01 01 61 000000'],
  [{ queuedRequestsResult: 255 }, '17 02 00ff'],
  [{ mediaFlow: 0x80 }, '18 02 80 00'],
];

const sessionVectors: [MediaControlFields, string][] = [
  [{ mediaStreams: { mediaStream: 1, controlChannel: 2 } }, '00 02 01 02'],
  [{ sessionIdentity: { sessionType: 3, uri: 'a:b' } }, '01 04 03 613a62 0000'],
  [{ warningText: '107' }, '02 03 313037 000000'],
  [{ groupIdentity: 'g:' }, '03 02 673a'],
  [{ answerState: 1 }, '04 02 0001'],
  [{ invitingUserId: 'u:' }, '05 02 753a'],
  [{ reasonCode: 0 }, '06 02 0000'],
  [{ reasonCause: 4 }, '07 02 0004'],
  [{ pckMessage: hex('011a') }, 'c0 0002 011a 000000'],
];

const mbmsVectors: [MediaControlFields, string][] = [
  [
    { mbmsSubchannel: { audioLine: 1, floorLine: 2, floorPort: 9, mediaPort: 258, address: '239.0.0.1' } },
    '00 0e 12 00 00000009 00000102 ef000001',
  ],
  [
    { mbmsSubchannel: { audioLine: 3, floorLine: 0, mediaPort: 9, address: 'ff05::2' } },
    '00 16 30 10 00000009 ff050000 00000000 00000000 00000002',
  ],
  [{ tmgi: hex('0f0f0f00f110') }, '01 06 0f0f0f 00f110'],
  [{ mbmsGroupId: 'g:x' }, '02 03 673a78 000000'],
];

describe.each([
  ['floorTaken', floorVectors],
  ['connect', sessionVectors],
  ['mapGroupToBearer', mbmsVectors],
] as const)('fields of %s', (type, vectors) => {
  it.each(vectors)('%j is %s', (fields, bytes) => {
    const packet = encodeMediaControl({ type, fields }, 1);
    expect(packet.subarray(12)).toEqual(hex(bytes));
    expect(decode(packet).fields).toStrictEqual(fields);
    expect(decode(packet).irregularities).toEqual([]);
  });

  it('has a vector for each', () => {
    const keys = Object.entries(fieldInfo).filter(([, { name }]) => name === messageInfo[type].name);
    expect([...new Set(vectors.flatMap(([fields]) => Object.keys(fields)))]).toEqual(
      keys.map(([key]) => key),
    );
  });

  it('keeps any selection in the order of its keys', () => {
    const textKey = { floorTaken: 'userId', connect: 'warningText', mapGroupToBearer: 'mbmsGroupId' }[type];
    fc.assert(
      fc.property(fc.shuffledSubarray(vectors), fc.string({ unit: 'binary' }), (chosen, text) => {
        const fields = Object.assign({}, ...chosen.map(([each]) => each), { [textKey]: text });
        const decoded = decode(encodeMediaControl({ type, fields }, 1));
        expect(Object.entries(decoded.fields)).toEqual(Object.entries(fields));
      }),
      { seed: 1 },
    );
  });
});

describe('encodeMediaControl', () => {
  const request = (fields: MediaControlFields) => encodeMediaControl({ type: 'floorRequest', fields }, 1);

  it('leaves out an undefined field', () => {
    expect(request({ floorPriority: undefined })).toEqual(request({}));
  });

  it('names a field that it cannot write', () => {
    expect(() => request({ reasonCode: 0 })).toThrow('MCPT messages have no field reasonCode');
    expect(() => request({ userId: 'x'.repeat(256) })).toThrow('User ID is too long or out of range');
  });
});
