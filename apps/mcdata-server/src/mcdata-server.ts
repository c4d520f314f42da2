import {
  type Draft,
  type HeldRequest,
  locationConfiguration,
  McServer,
  mikeyOfPart,
  partOf,
  readXmlPart,
  recoverKey,
  type UnlockedBody,
} from '@mcx/app-server';
import { MediaType, readMcdataInfo } from '@mcx/bodies';
import { gms, type NotificationType, type OpenedBody } from '@mcx/contracts';
import type { KeyMaterial } from '@mcx/mikey-sakke';
import type { SipMessage } from '@mcx/sip';
import type { Disposition } from '@mcx/upper-tester';
import { openShortData } from './short-data-evidence';
import { newSdsIds, type SdsIds, type SdsReference, ShortDataMessages } from './short-data-messages';

interface McdataBody extends OpenedBody {
  /** The group that an SDS is for. */
  readonly group?: string;
}

/** The participating and the controlling MCData function of one bench. */
export class McdataServer extends McServer<McdataBody> {
  private readonly messages = new ShortDataMessages(this.link.ids, this.link.config);
  private pck?: KeyMaterial;
  private lastReceived?: SdsReference;
  private lastSent?: SdsIds;

  accept(transactionId: string): Promise<void> {
    return this.release(transactionId, (request) =>
      request.message.method === 'MESSAGE' ? this.acceptMessage(request) : this.sip.respond(request, 501),
    );
  }

  configureLocation(): Promise<void> {
    return this.send(locationConfiguration(this.link.ids, 'mcdata'));
  }

  async sendGroupShortData(text: string, disposition: Disposition): Promise<void> {
    const group = this.link.ids.groups.A;
    const gmk = await this.link.request(gms.groupKey, { group });
    if (!gmk) throw new Error(`the GMS has no key for ${group}`);
    this.lastSent = newSdsIds();
    const inClear =
      this.link.config.waive.includes('end-to-end-keys') && !(await this.link.request(gms.keysSubscribed));
    const payloadKey = inClear ? undefined : gmk;
    await this.send(
      this.messages.toGroup({ text, disposition, ...this.lastSent }, this.security.csk, payloadKey),
    );
  }

  notifyDisposition(type: NotificationType): Promise<void> {
    if (!this.lastReceived) throw new Error('no SDS from the UE has been accepted');
    return this.send(this.messages.notification(type, this.lastReceived, this.security.csk));
  }

  protected async open(message: SipMessage): Promise<McdataBody> {
    const body = await this.security.open(message);
    return message.kind === 'request' && message.method === 'MESSAGE' ? this.openMessage(body) : body;
  }

  private async openMessage({ parts, evidence, csk }: UnlockedBody): Promise<McdataBody> {
    const { users } = this.link.ids;
    const mikey = partOf(parts, MediaType.mikey);
    const brought = mikey && (await recoverKey(this.link, mikeyOfPart(mikey.bytes), [users.B, users.C]));
    if (brought) this.pck = brought.key;
    const info = readXmlPart(parts, MediaType.mcdataInfo, readMcdataInfo);
    const toGroup = info?.requestType === 'group-sds';
    const group = toGroup ? info.requestUri : undefined;
    const gmk = group === undefined ? undefined : await this.link.request(gms.groupKey, { group });
    const opened = openShortData(parts, { csk, toGroup, payloadKey: toGroup ? gmk : this.pck });
    const shortData = { ...opened, lastSent: this.lastSent };
    return { parts, group, evidence: { ...evidence, key: brought?.check, shortData } };
  }

  /** Short data is only passed on, hence 202; anything else, such as a location report, ends here. */
  private async acceptMessage(request: HeldRequest<McdataBody>): Promise<void> {
    const { evidence, group } = request.body;
    const signalling = evidence.shortData?.signalling;
    if (signalling?.message?.type === 'sds-signalling') {
      const { conversationId, messageId } = signalling.message;
      this.lastReceived = { conversationId, messageId, group };
    }
    await this.sip.respond(request, signalling ? 202 : 200);
  }

  private send({ request, parts }: Draft): Promise<void> {
    return this.sip.send(request, this.security.protect(parts));
  }
}
