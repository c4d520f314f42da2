import { tryDecode } from '@mcx/wire';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeRtcpDatagram, displayName, type IrregularityKind, type MediaControlFields } from '.';

const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const app = (start: string, fields = '') => `${start} 00000001 4d435054 ${fields}`;
const decode = (text: string) => decodeRtcpDatagram(hex(text));
const normal = { floorIndicator: 0x8000 };

describe('irregular messages', () => {
  it.each<[IrregularityKind, number, string, MediaControlFields]>([
    ['headerLength', 2, app('80cc0000', '0d028000'), normal],
    ['headerLength', 2, app('80cc0002', '0d028000'), normal],
    ['headerLength', 2, app('80cc0010', '0d028000'), normal],
    ['trailingPadding', 16, app('80cc0003', '0d028000 000000'), normal],
    ['trailingPadding', 16, app('80cc0004', '0d028000 00000000'), normal],
    ['paddingBit', 0, app('a0cc0004', '0d028000 00000004'), normal],
    ['ackBit', 0, app('90cc0003', '0d028000'), normal],
    ['unknownField', 12, app('80cc0004', 'c80001aa 0d028000'), normal],
    ['repeatedField', 16, app('80cc0004', '0d028000 0d024000'), normal],
    ['malformedField', 14, app('80cc0004', '0a010000 0d028000'), normal],
    ['malformedField', 16, app('80cc0005', '0a040000 00000000 0d028000'), normal],
    ['malformedField', 14, app('80cc0004', '0602fffe 0d028000'), normal],
    ['spareBits', 15, app('8acc0003', '0c0201ff'), { messageType: 1 }],
    ['fieldPadding', 15, app('80cc0003', '060161ff'), { userId: 'a' }],
    ['fieldLength', 13, app('82cc0006', '10080200 00000005 00000006 0d028000'), { ssrcs: [5, 6], ...normal }],
    [
      'fieldLength',
      13,
      app('80cc0005', '0b070101 78000000 00000009'),
      { trackInfo: { queueingCapability: 1, participantType: 'x', participantReferences: [9] } },
    ],
  ])('reports %s at offset %i of %s', (kind, offset, bytes, fields) => {
    const [message] = decode(bytes).messages;
    expect(message.fields).toEqual(fields);
    expect(message.irregularities).toMatchObject([{ kind, offset }]);
  });

  it('keeps unknown and repeated fields raw', () => {
    expect(decode(app('80cc0005', '6301aa00 0d028000 0d024000')).messages[0].rawFields).toStrictEqual([
      { id: 99, offset: 12, value: hex('aa') },
      { id: 13, key: 'floorIndicator', offset: 16, value: hex('8000') },
      { id: 13, key: 'floorIndicator', offset: 20, value: hex('4000') },
    ]);
  });

  it('reads a final Floor Priority of zero as a field', () => {
    expect(decode(app('80cc0003', '00020000')).messages).toMatchObject([
      { fields: { floorPriority: 0 }, irregularities: [] },
    ]);
  });
});

describe('datagrams', () => {
  it('separates messages from reports and foreign APP packets', () => {
    const packets = ['80c90001 00000001', app('8acc0002'), '80cc0002 00000001 41424344', app('87cc0002')];
    const { messages, otherPackets } = decode(`${packets.join('')} 00000000`);
    expect(messages.map(displayName)).toEqual(['Floor Ack', 'MCPT subtype 7']);
    expect(otherPackets).toMatchObject([
      { packetType: 201, offset: 0 },
      { packetType: 204, offset: 20 },
    ]);
  });

  it('reads several messages in one', () => {
    const { messages } = decode(app('8acc0002') + app('80cc0003', '0d028000'));
    expect(messages).toMatchObject([
      { type: 'floorAck', irregularities: [] },
      { type: 'floorRequest', fields: normal, rawFields: [{ offset: 24 }] },
    ]);
  });

  it.each([
    ['', 0, 'the RTCP header needs 4 octets but 0 remain'],
    ['80630001 00000000', 0, '0x80630001 is not an RTCP version 2 header'],
    ['80c90001 00000001 81ca0009 00000001', 8, 'the RTCP packet needs 40 octets but 8 remain'],
    [app('80cc0003', '06086162'), 14, 'User ID needs 8 octets but 2 remain'],
    [app('a0cc0003', '0d028009'), 15, 'the padding bit is set but the padding count is 9 of 4 octets'],
  ])('refuses "%s" at offset %i', (bytes, offset, reason) => {
    expect(tryDecode(() => decode(bytes)).defect).toMatchObject({ offset, reason });
  });

  it('gives packets or a located DecodeError for any bytes', () => {
    const starts = fc.constantFrom('', app('80cc0004'), app('a2cc0003'), '90cc0005 00000001 4d435043');
    const octets = fc.array(fc.oneof(fc.nat(24), fc.nat(4), fc.nat(255)), { maxLength: 40, size: 'max' });
    fc.assert(
      fc.property(starts, octets, (start, rest) => {
        const bytes = Buffer.concat([hex(start), Buffer.from(rest)]);
        const { value, defect } = tryDecode(() => decodeRtcpDatagram(bytes));
        return defect ? defect.offset <= bytes.length : value.messages.length + value.otherPackets.length > 0;
      }),
      { seed: 1, numRuns: 5000 },
    );
  });
});
