// Payload protection from the sender's side (TS 33.180 8.5). `time` is seconds, counted as the caller sees fit.
import {
  type KeyMaterial,
  PROTECTED_BIT,
  type ProtectedPayload,
  sealProtectedPayload,
} from '@mcx/mikey-sakke';
import { encodeMcdata } from './codec';
import { encodePayloadElement, SECURED_PAYLOAD_IEI } from './data-payload';
import { type ClearMessage, type Content, MessageType, type SecuredForm } from './messages';

/** The key that protects a payload: a CSK, a GMK under its GMK-ID, or a PCK (TS 33.180 8.5.2.1). */
export type Dppk = Pick<KeyMaterial, 'key' | 'id'>;

const seal = (plaintext: Buffer, { key, id }: Dppk, messageType: number, time: number): ProtectedPayload =>
  sealProtectedPayload(plaintext, key, { messageType, time, payloadId: 1, sequenceNumber: 1, dppkId: id });

/** Protects a whole message: signalling under the CSK, or a group's DATA PAYLOAD under the GMK. */
export function protectMessage(message: ClearMessage, dppk: Dppk, time: number): Buffer {
  const protection = seal(encodeMcdata(message), dppk, MessageType[message.type] | PROTECTED_BIT, time);
  return encodeMcdata({ type: 'protected', protection });
}

/** A clear DATA PAYLOAD around one payload under the PCK. */
export function protectOneToOnePayload(payload: Content, pck: Dppk, time: number, form: SecuredForm): Buffer {
  // Table 15.1.4.1-1, note 5, asks of the inner type only bit 7 set and bit 8 clear, so 0x7A serves in both forms.
  const protection = seal(encodePayloadElement(payload), pck, SECURED_PAYLOAD_IEI, time);
  return encodeMcdata({
    type: 'data-payload',
    numberOfPayloads: 1,
    securedPayloads: [{ form, protection }],
    payloads: [],
  });
}
