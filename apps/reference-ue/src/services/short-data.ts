import { randomUUID } from 'node:crypto';
import { type ClearPart, FeatureTag, Icsi, type McdataInfo, MediaType, readMcdataInfo } from '@mcx/bodies';
import {
  type ClearMessage,
  type Content,
  ContentType,
  dataPayload,
  DispositionRequest,
  NotificationType,
  openMessage,
  openOneToOnePayload,
  protectMessage,
  protectOneToOnePayload,
  type SdsNotification,
  type SdsSignalling,
  textContent,
} from '@mcx/mcdata';
import { KeyPurpose, secondsSince } from '@mcx/mikey-sakke';
import { param } from '@mcx/sip';
import type { ActionDetails } from '@mcx/upper-tester';
import type { Client } from '../client';
import { fail } from '../runtime/failure';
import { mikeyPart, type ReceivedParts } from '../security/protected-link';
import { infoPart, resourceListsPart } from './parts';
import { sendMessage } from './server-requests';

/** A message is displayed as it arrives, so each request has one notification (TS 24.282 9.2.1.3). */
const DISPOSITIONS = [
  {
    asked: 'delivery',
    request: DispositionRequest.Delivery,
    notification: NotificationType.Delivered,
    shown: 'delivered',
  },
  { asked: 'read', request: DispositionRequest.Read, notification: NotificationType.Read, shown: 'read' },
  {
    asked: 'deliveryAndRead',
    request: DispositionRequest.DeliveryAndRead,
    notification: NotificationType.DeliveredAndRead,
    shown: 'deliveredAndRead',
  },
] as const;

const newUuid = (): Buffer => Buffer.from(randomUUID().replaceAll('-', ''), 'hex');

/** Standalone short data over the signalling plane (TS 24.282 9.2.2, 12.2.1). */
export class ShortData {
  private readonly sent: SdsSignalling[] = [];

  constructor(private readonly client: Client) {}

  async send({ to, target, text, disposition }: ActionDetails['sendShortData']): Promise<void> {
    const signalling: SdsSignalling = {
      type: 'sds-signalling',
      time: this.now,
      conversationId: newUuid(),
      messageId: newUuid(),
      dispositionRequest: DISPOSITIONS.find(({ asked }) => asked === disposition)?.request,
    };
    const content = textContent(text);
    this.transmit(
      signalling,
      to === 'user' ? this.forUser(target, content) : await this.forGroup(target, content),
    );
    this.sent.push(signalling);
  }

  /** Takes the short data or notification, if the message has one. */
  receive(parts: ReceivedParts): void {
    const bytes = parts.bytes(MediaType.mcdataSignalling);
    if (!bytes) return;
    const { message, failure } = openMessage(bytes, this.client.server.csk);
    if (failure) fail(`MCData signalling: ${failure.reason}`);
    if (message?.type === 'sds-notification') this.receiveNotification(message);
    if (message?.type === 'sds-signalling') this.receiveData(message, parts);
  }

  private get now(): number {
    return secondsSince(this.client.provisioning.quirks['time-since-1900'] ? 1900 : 1970);
  }

  private forUser(user: string, content: Content): ClearPart[] {
    const { key, mikey } = this.client.keyring.create('pck', user);
    const form = this.client.provisioning.quirks['protected-payload-without-length'] ? 'bare' : 'tlv-e';
    return [
      infoPart('mcdata', { requestType: 'one-to-one-sds' }),
      resourceListsPart([user]),
      mikeyPart(mikey),
      { type: MediaType.mcdataPayload, bytes: protectOneToOnePayload(content, key, this.now, form) },
    ];
  }

  private async forGroup(group: string, content: Content): Promise<ClearPart[]> {
    const { keyring, lifetime, clientId } = this.client;
    const gmk = await lifetime.shortly(() => keyring.groupKey(group), `there is no key for ${group}`);
    return [
      infoPart('mcdata', { requestType: 'group-sds', requestUri: group, clientId }),
      { type: MediaType.mcdataPayload, bytes: protectMessage(dataPayload(content), gmk, this.now) },
    ];
  }

  private transmit(signalling: ClearMessage, parts: (ClearPart | false)[]): void {
    const bytes = protectMessage(signalling, this.client.server.csk, this.now);
    const service = { icsi: Icsi.mcdataSds, tags: [param(FeatureTag.mcdataSds)] };
    sendMessage(this.client, [...parts, { type: MediaType.mcdataSignalling, bytes }], service);
  }

  private receiveNotification({ conversationId, messageId, notificationType }: SdsNotification): void {
    const known = this.sent.some(
      (sds) => sds.conversationId.equals(conversationId) && sds.messageId.equals(messageId),
    );
    const type = DISPOSITIONS.find(({ notification }) => notification === notificationType)?.shown;
    if (known && type) this.client.display.show({ check: 'dispositionNotification', type });
  }

  private receiveData(sds: SdsSignalling, parts: ReceivedParts): void {
    const { display, lifetime } = this.client;
    const info = readMcdataInfo(parts.xml(MediaType.mcdataInfo) ?? fail('short data without mcdata-info'));
    const sender = info.callingUserId ?? fail('short data without a sender');
    for (const { contentType, data } of this.openPayloads(info, parts)) {
      if (contentType === ContentType.Text) display.show({ check: 'shortData', text: data.toString() });
    }
    const notificationType = DISPOSITIONS.find(
      ({ request }) => request === sds.dispositionRequest,
    )?.notification;
    if (!notificationType) return;
    const { conversationId, messageId } = sds;
    const { callingGroupId } = info;
    lifetime.runAfterDrain(() =>
      this.transmit(
        { type: 'sds-notification', notificationType, time: this.now, conversationId, messageId },
        [callingGroupId !== undefined && infoPart('mcdata', { callingGroupId }), resourceListsPart([sender])],
      ),
    );
  }

  private openPayloads(
    { callingGroupId, callingUserId }: McdataInfo,
    parts: ReceivedParts,
  ): readonly Content[] {
    const { keyring } = this.client;
    const bytes = parts.bytes(MediaType.mcdataPayload) ?? fail('short data without a payload');
    if (callingGroupId === undefined) {
      const { payloads, failure } = openOneToOnePayload(
        bytes,
        keyring.open(parts.mikey, KeyPurpose.Pck, callingUserId),
      );
      return payloads ?? fail(`MCData payload: ${failure?.reason}`);
    }
    const gmk = keyring.groupKey(callingGroupId) ?? fail(`there is no key for ${callingGroupId}`);
    const { message, failure } = openMessage(bytes, gmk);
    if (failure) fail(`MCData payload: ${failure.reason}`);
    return message?.type === 'data-payload'
      ? message.payloads
      : fail('the payload part holds no DATA PAYLOAD');
  }
}
