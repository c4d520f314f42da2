// What user B sends to the UE: standalone SDS and notifications (TS 37.579-1 5.5.3.8 to 5.5.3.10).
import { randomUUID } from 'node:crypto';
import { type Draft, serverMessage } from '@mcx/app-server';
import { type ClearPart, FeatureTag, Icsi, type McdataInfo, MediaType, writeMcdataInfo } from '@mcx/bodies';
import type { NotificationType as NotificationName } from '@mcx/contracts';
import {
  type ClearMessage,
  dataPayload,
  DispositionRequest,
  type Dppk,
  encodeMcdata,
  NotificationType,
  protectMessage,
  type SdsFields,
  textContent,
} from '@mcx/mcdata';
import { secondsSince } from '@mcx/mikey-sakke';
import type { Config, Identities } from '@mcx/parameters';
import type { Disposition } from '@mcx/upper-tester';

const DISPOSITIONS: Record<Disposition, number> = {
  delivery: DispositionRequest.Delivery,
  read: DispositionRequest.Read,
  deliveryAndRead: DispositionRequest.DeliveryAndRead,
};

const NOTIFICATIONS: Record<NotificationName, number> = {
  delivered: NotificationType.Delivered,
  read: NotificationType.Read,
  deliveredAndRead: NotificationType.DeliveredAndRead,
};

export type SdsIds = Pick<SdsFields, 'conversationId' | 'messageId'>;

/** An SDS that a notification can refer to. */
export interface SdsReference extends SdsIds {
  readonly group?: string;
}

export interface GroupShortData extends SdsIds {
  readonly text: string;
  readonly disposition: Disposition;
}

/** Both are UUIDs (TS 24.282 15.2.9, 15.2.10). */
export function newSdsIds(): SdsIds {
  const uuid = (): Buffer => Buffer.from(randomUUID().replaceAll('-', ''), 'hex');
  return { conversationId: uuid(), messageId: uuid() };
}

const encode = (message: ClearMessage, key: Dppk | undefined, time: number): Buffer =>
  key ? protectMessage(message, key, time) : encodeMcdata(message);

export class ShortDataMessages {
  constructor(
    private readonly ids: Identities,
    private readonly config: Config,
  ) {}

  toGroup(
    { text, disposition, ...sdsIds }: GroupShortData,
    csk: Dppk | undefined,
    gmk: Dppk | undefined,
  ): Draft {
    const time = this.now();
    const signalling: ClearMessage = {
      type: 'sds-signalling',
      time,
      ...sdsIds,
      dispositionRequest: DISPOSITIONS[disposition],
    };
    const info = {
      requestType: 'group-sds',
      callingGroupId: this.ids.groups.A,
      clientId: this.config.parameters.px_MCX_Client_B_ID,
    };
    return this.draft(info, [
      { type: MediaType.mcdataSignalling, bytes: encode(signalling, csk, time) },
      { type: MediaType.mcdataPayload, bytes: encode(dataPayload(textContent(text)), gmk, time) },
    ]);
  }

  notification(type: NotificationName, { group, ...sdsIds }: SdsReference, csk: Dppk | undefined): Draft {
    const time = this.now();
    const signalling: ClearMessage = {
      type: 'sds-notification',
      notificationType: NOTIFICATIONS[type],
      time,
      ...sdsIds,
    };
    return this.draft({ callingGroupId: group }, [
      { type: MediaType.mcdataSignalling, bytes: encode(signalling, csk, time) },
    ]);
  }

  private draft(info: McdataInfo, binaryParts: ClearPart[]): Draft {
    const { users } = this.ids;
    const xml = writeMcdataInfo({ requestUri: users.A, callingUserId: users.B, ...info });
    return {
      request: serverMessage(this.ids, {
        icsi: Icsi.mcdataSds,
        featureTag: FeatureTag.mcdataSds,
        assertedIdentity: this.config.parameters.px_MCX_SIP_PublicUserId_B,
        assertsService: true,
      }),
      parts: [{ type: MediaType.mcdataInfo, xml }, ...binaryParts],
    };
  }

  private now(): number {
    return secondsSince(this.config.quirks['time-since-1900'] ? 1900 : 1970);
  }
}
