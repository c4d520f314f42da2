import { tryDecode } from '@mcx/wire';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  type ClearMessage,
  dataPayload,
  decodeMcdata,
  encodeMcdata,
  protectOneToOnePayload,
  textContent,
} from '.';

const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const ids = { time: 0x0065000001, conversationId: Buffer.alloc(16, 1), messageId: Buffer.alloc(16, 2) };
const idsHex = `0065000001 ${'01'.repeat(16)} ${'02'.repeat(16)}`;

describe('MCData messages', () => {
  it.each<[string, ClearMessage]>([
    ['03 01 78 0005 01 54657374', dataPayload(textContent('Test'))],
    [
      `01 ${idsHex} 21${'03'.repeat(16)} 2207 83 7d00020161 7e0001ff 51000162 53000163`,
      {
        type: 'sds-signalling',
        ...ids,
        inReplyTo: Buffer.alloc(16, 3),
        applicationId: 7,
        dispositionRequest: 3,
        extendedApplicationId: textContent('a'),
        userLocation: hex('ff'),
        senderId: 'b',
        applicationMetadata: 'c',
      },
    ],
    [
      `05 04 ${idsHex} 2200 7d00020161 51000162`,
      {
        type: 'sds-notification',
        notificationType: 4,
        ...ids,
        applicationId: 0,
        extendedApplicationId: textContent('a'),
        senderId: 'b',
      },
    ],
  ])('follows the tables of TS 24.282 15.1 (%#)', (bytes, message) => {
    expect(encodeMcdata(message)).toEqual(hex(bytes));
    expect(decodeMcdata(hex(bytes))).toStrictEqual(message);
  });

  it('takes elements in any order and keeps unknown ones of each format', () => {
    expect(decodeMcdata(hex(`01 ${idsHex} 51000162 95 3001aa 7f0001bb 81`))).toMatchObject({
      senderId: 'b',
      dispositionRequest: 1,
      unknownElements: [hex('95'), hex('3001aa'), hex('7f0001bb')],
    });
  });

  it.each([
    [`01 ${idsHex} 81 82`, 'element 0x82 is repeated at offset 39'],
    ['03 01 78 0005 01 54', 'Payload needs 5 octets but 2 remain at offset 5'],
    ['02', 'message type 0x02 is not that of a clear SDS message'],
    ['c3', 'message type 0xc3 marks an authenticated message'],
    [`41 ${'00'.repeat(31)} 00 0001 00`, 'element 0x0 in place of Payload'],
  ])('names what is wrong (%#)', (bytes, reason) => {
    expect(() => decodeMcdata(hex(bytes))).toThrow(reason);
  });

  const octet = fc.nat(255);
  const bytes = (minLength: number, maxLength: number) =>
    fc.uint8Array({ minLength, maxLength }).map((array) => Buffer.from(array));
  const content = fc.record({ contentType: octet, data: bytes(0, 40) });
  const common = {
    time: fc.nat(),
    conversationId: bytes(16, 16),
    messageId: bytes(16, 16),
    applicationId: octet,
    extendedApplicationId: content,
    senderId: fc.string(),
  };
  const required = ['type', 'time', 'conversationId', 'messageId'] as const;
  const message = fc.oneof(
    fc.record(
      {
        type: fc.constant('sds-signalling' as const),
        ...common,
        inReplyTo: bytes(16, 16),
        dispositionRequest: fc.nat(15),
        userLocation: bytes(0, 9),
        applicationMetadata: fc.string(),
      },
      { requiredKeys: [...required] },
    ),
    fc.record(
      { type: fc.constant('sds-notification' as const), notificationType: octet, ...common },
      { requiredKeys: [...required, 'notificationType'] },
    ),
    fc.array(content).map((payloads) => dataPayload(...payloads)),
  );

  it('reads back what it wrote', () => {
    fc.assert(
      fc.property(message, (sent) => void expect(decodeMcdata(encodeMcdata(sent))).toEqual(sent)),
      { seed: 1 },
    );
  });

  it('gives a value or a DecodeError for any bytes', () => {
    const secured = fc
      .constantFrom('bare', 'tlv-e')
      .map((form) => protectOneToOnePayload(textContent('a'), { key: Buffer.alloc(16), id: 1 }, 0, form));
    const valid = fc.oneof(message.map(encodeMcdata), secured, bytes(1, 80));
    fc.assert(
      fc.property(valid, fc.nat(), octet, fc.nat(3), (input, position, value, cut) => {
        input[position % input.length] = value;
        const { value: decoded, defect } = tryDecode(() =>
          decodeMcdata(input.subarray(0, input.length - cut)),
        );
        expect(decoded ?? defect).toBeDefined();
      }),
      { seed: 2, numRuns: 1000 },
    );
  });
});
