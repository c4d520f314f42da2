import type { ShortDataEvidence } from '@mcx/contracts';
import { field, type Fields, group } from '@mcx/engine';
import type { ClearMessage, Content, OpenFailure } from '@mcx/mcdata';
import type { ProtectedPayload } from '@mcx/mikey-sakke';
import { hexOf } from './parsed';

const protectionField = (protection: ProtectedPayload | undefined): Fields =>
  protection &&
  group(
    'protection',
    field('messageType', hexOf(protection.messageType, 1)),
    field('algorithm', protection.algorithm),
    field('signallingAlgorithm', protection.signallingAlgorithm),
    field('dppkId', hexOf(protection.dppkId, 4)),
    field('payloadIei', hexOf(protection.payloadIei, 1)),
    field('mikey', protection.mikey && 'present'),
  );

const decryptionField = (failure: OpenFailure | undefined): Fields =>
  field('decryption', failure?.reason ?? 'valid');

const payloadFields = (payloads: readonly Content[] = []): Fields =>
  payloads.map(({ contentType, data }) =>
    field('payload', data.toString(), field('contentType', contentType)),
  );

function messageField(message: ClearMessage | undefined): Fields {
  if (!message) return undefined;
  if (message.type === 'data-payload') {
    const count = field('numberOfPayloads', message.numberOfPayloads);
    return field('message', message.type, count, payloadFields(message.payloads));
  }
  const { type, ...elements } = message;
  const shown = (value: unknown): string =>
    Buffer.isBuffer(value) ? value.toString('hex') : typeof value === 'object' ? 'present' : String(value);
  const given = Object.entries(elements).filter(([, value]) => value !== undefined);
  return field(
    'message',
    type,
    given.map(([name, value]) => field(name, shown(value))),
  );
}

export const signallingFields = ({ signalling: opened }: ShortDataEvidence): Fields =>
  opened && [
    protectionField(opened.protection),
    decryptionField(opened.failure),
    messageField(opened.message),
  ];

export function dataPayloadFields({ groupPayload, oneToOnePayload: direct }: ShortDataEvidence): Fields {
  if (groupPayload) return signallingFields({ signalling: groupPayload });
  if (!direct) return undefined;
  return [
    field('numberOfPayloads', direct.envelope?.numberOfPayloads),
    field('clear payloads', direct.envelope?.payloads.length),
    field('form', direct.form && (direct.form === 'bare' ? 'without length' : 'TLV-E')),
    protectionField(direct.protection),
    decryptionField(direct.failure),
    payloadFields(direct.payloads),
  ];
}
