import { createDecipheriv, createHmac } from 'node:crypto';
import { encodeProtectedPayload, sealProtectedPayload } from '@mcx/mikey-sakke';
import { describe, expect, it } from 'vitest';
import {
  dataPayload,
  decodeMcdata,
  encodeMcdata,
  openMessage,
  openOneToOnePayload,
  protectMessage,
  protectOneToOnePayload,
  type SdsSignalling,
  textContent,
} from '.';

const key = { key: Buffer.from('000102030405060708090a0b0c0d0e0f', 'hex'), id: 0x10000041 };
const time = 0x00ec898da8;
const text = textContent('Test');
const signalling: SdsSignalling = {
  type: 'sds-signalling',
  time,
  conversationId: Buffer.alloc(16, 1),
  messageId: Buffer.alloc(16, 2),
  dispositionRequest: 1,
};

/** Checks and decrypts a protected structure by the fixed offsets of TS 33.180 table 8.5.4.1-1. */
function decryptByOffsets(structure: Buffer, type: string): Buffer {
  expect(structure.toString('hex', 0, 12)).toBe(`${type}00ec898da8000000010101`);
  expect(structure.toString('hex', 28, 33)).toBe('1000004178');
  expect([structure.readUInt16BE(33), structure[35]]).toEqual([structure.length - 35, 2]);
  const dpck = createHmac('sha256', key.key).update(Buffer.from('53100000410004', 'hex')).digest();
  const decipher = createDecipheriv('aes-128-gcm', dpck.subarray(16), structure.subarray(12, 28));
  decipher.setAAD(structure.subarray(0, 32)).setAuthTag(structure.subarray(-16));
  return Buffer.concat([decipher.update(structure.subarray(36, -16)), decipher.final()]);
}

describe('a message protected as a whole', () => {
  it.each([
    ['41', signalling],
    ['43', dataPayload(text)],
  ])('has type 0x%s and holds the clear message with its own type octet', (type, message) => {
    const bytes = protectMessage(message, key, time);
    expect(decryptByOffsets(bytes, type)).toEqual(encodeMcdata(message));
    expect(decodeMcdata(bytes)).toMatchObject({ type: 'protected', protection: { time, dppkId: key.id } });
    expect(openMessage(bytes, key)).toEqual({ message, protection: expect.objectContaining({ time }) });
  });

  it('says why it cannot be opened, and keeps what could be read', () => {
    const bytes = protectMessage(signalling, key, time);
    const header = { messageType: 0x41, time, payloadId: 0, sequenceNumber: 0, dppkId: key.id };
    const nonsense = encodeProtectedPayload(sealProtectedPayload(Buffer.of(1, 2), key.key, header));
    const withHeader = (cause: string) => ({ protection: { dppkId: key.id }, failure: { cause } });
    expect(openMessage(bytes, { ...key, id: 7 })).toMatchObject(withHeader('unknown-key'));
    expect(openMessage(bytes, { ...key, key: Buffer.alloc(16) })).toMatchObject(withHeader('undecryptable'));
    expect(openMessage(Buffer.from(bytes).fill(9, 6, 7), key)).toMatchObject(withHeader('undecryptable'));
    expect(openMessage(nonsense, key)).toMatchObject(withHeader('malformed-plaintext'));
    expect(openMessage(bytes.subarray(0, -1), key).failure?.cause).toBe('malformed');
    expect(openMessage(encodeMcdata(signalling), key)).toMatchObject({
      message: signalling,
      failure: { cause: 'wrong-protection' },
    });
  });
});

describe('a one-to-one payload', () => {
  const payloadElement = Buffer.from('7800050154657374', 'hex');

  it('in the bare form has 0x7A as the first octet of the associated data', () => {
    const bytes = protectOneToOnePayload(text, key, time, 'bare');
    expect(bytes.toString('hex', 0, 2)).toBe('0301');
    expect(decryptByOffsets(bytes.subarray(2), '7a')).toEqual(payloadElement);
  });

  it('in the TLV-E form has a length and then the whole structure', () => {
    const bytes = protectOneToOnePayload(text, key, time, 'tlv-e');
    expect([bytes.toString('hex', 0, 3), bytes.readUInt16BE(3)]).toEqual(['03017a', bytes.length - 5]);
    expect(decryptByOffsets(bytes.subarray(5), '7a')).toEqual(payloadElement);
  });

  // At one of these sizes the time of the bare form reads as a fitting length, and the ID puts 0x78 where the bare form has it.
  it.each(['bare', 'tlv-e'] as const)('is recognised as %s at every size', (form) => {
    const pck = { ...key, id: 0x10780001 };
    for (let size = 0; size < 260; size++) {
      const payload = textContent('x'.repeat(size));
      const opened = openOneToOnePayload(protectOneToOnePayload(payload, pck, time, form), pck);
      expect(opened).toMatchObject({ form, payloads: [payload] });
    }
  });

  it.each(['bare', 'tlv-e'] as const)('shows a clear payload beside a %s one', (form) => {
    const bytes = Buffer.concat([protectOneToOnePayload(text, key, time, form), payloadElement]);
    expect(openOneToOnePayload(bytes, key)).toMatchObject({
      envelope: { payloads: [text] },
      payloads: [text],
    });
  });

  it('says why it cannot be opened', () => {
    const cause = (bytes: Buffer) => openOneToOnePayload(bytes, key).failure?.cause;
    expect(cause(encodeMcdata(dataPayload(text)))).toBe('wrong-protection');
    expect(cause(protectMessage(dataPayload(text), key, time))).toBe('wrong-protection');
    expect(cause(protectOneToOnePayload(text, { ...key, key: Buffer.alloc(16) }, time, 'bare'))).toBe(
      'undecryptable',
    );
  });
});
