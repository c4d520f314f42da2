import { type ClientSecurity, readXmlPart, serverMessage, SipChannel } from '@mcx/app-server';
import {
  CallBackType,
  type ClearPart,
  FeatureTag,
  Icsi,
  type McpttInfo,
  MediaType,
  readRegroup,
  type Regroup,
  timeOfRequest,
  writeRegroup,
} from '@mcx/bodies';
import type { CallServiceMessage } from '@mcx/contracts';
import type { BenchLink } from '@mcx/service-kit';
import type { Legs } from '../calls/legs';
import { infoPart } from '../info';
import type { McpttBody } from '../opened-body';

const CALL_BACK_RESPONSES = new Map<string | undefined, string>([
  [CallBackType.request, CallBackType.response],
  [CallBackType.cancelRequest, CallBackType.cancelResponse],
]);

/** The MESSAGE requests of emergency alerts, call-backs and regroups, in both directions. */
export class CallServiceMessages {
  private lastAlert?: McpttInfo;
  private dueCallBackResponse?: string;

  constructor(
    private readonly link: BenchLink,
    private readonly security: ClientSecurity,
    private readonly legs: Legs,
  ) {}

  /** Notes a MESSAGE of the UE that is being accepted. */
  take({ info, parts }: McpttBody): void {
    if (info?.alert !== undefined) this.lastAlert = info;
    this.dueCallBackResponse = CALL_BACK_RESPONSES.get(info?.requestType) ?? this.dueCallBackResponse;
    const regroup = readXmlPart(parts, MediaType.regroup, readRegroup);
    if (regroup) this.apply(regroup);
  }

  send(message: CallServiceMessage): Promise<void> {
    const { ids } = this.link;
    const request = serverMessage(ids, {
      icsi: Icsi.mcptt,
      featureTag: FeatureTag.mcptt,
      assertedIdentity: ids.participatingPsi,
      assertsService: true,
    });
    return new SipChannel(this.link).send(request, this.security.protect(this.partsOf(message)));
  }

  private partsOf(message: CallServiceMessage): ClearPart[] {
    const { ids, config } = this.link;
    switch (message.type) {
      case 'alertReceipt': {
        // TS 24.379 6.3.3.1.20.
        if (!this.lastAlert) throw new Error('the UE has sent no readable emergency alert');
        const { alert, clientId } = this.lastAlert;
        return [infoPart(ids, { callingUserId: undefined, alert, clientId, alertReceived: true })];
      }
      case 'callBackRequest': {
        const { urgency } = message;
        return [
          infoPart(ids, {
            requestType: CallBackType.request,
            urgency,
            timeOfRequest: timeOfRequest(new Date()),
          }),
        ];
      }
      case 'callBackCancellation':
        return [infoPart(ids, { requestType: CallBackType.cancelRequest })];
      case 'callBackResponse':
        if (!this.dueCallBackResponse) throw new Error('the UE has sent no readable call-back request');
        return [infoPart(ids, { responseType: this.dueCallBackResponse })];
      case 'regroup': {
        // TS 24.379 16.2.2.4, 16.2.2.5.
        const { A, B, T } = ids.groups;
        const { action } = message;
        const regroup = {
          action,
          uri: T,
          ...(action === 'create' && { preconfiguredGroup: A, groups: [A, B] }),
        };
        this.apply(regroup);
        return [
          infoPart(ids, { clientId: config.parameters.px_MCX_Client_B_ID }),
          { type: MediaType.regroup, xml: writeRegroup(regroup) },
        ];
      }
    }
  }

  private apply({ action, uri, preconfiguredGroup }: Regroup): void {
    if (action === 'remove') this.legs.regroups.delete(uri);
    else if (preconfiguredGroup !== undefined) this.legs.regroups.set(uri, preconfiguredGroup);
  }
}
