import type { XmlElement } from '@mcx/xml-security';
import { infoFormat } from './info-format';

export interface McdataInfo {
  accessToken?: string;
  /** Such as `one-to-one-sds`, `group-sds` or `functional-alias-status-determination` */
  requestType?: string;
  requestUri?: string;
  callingUserId?: string;
  calledPartyId?: string;
  callingGroupId?: string;
  alert?: boolean;
  originatedBy?: string;
  clientId?: string;
  controllerPsi?: string;
  functionalAlias?: string;
  calledFunctionalAlias?: string;
}

const format = infoFormat<McdataInfo>('mcdata', 'TS 24.282 D.1', {
  accessToken: ['mcdata-access-token', 'string'],
  requestType: ['request-type', 'text'],
  requestUri: ['mcdata-request-uri', 'uri'],
  callingUserId: ['mcdata-calling-user-id', 'uri'],
  calledPartyId: ['mcdata-called-party-id', 'uri'],
  callingGroupId: ['mcdata-calling-group-id', 'uri'],
  alert: ['alert-ind', 'flag'],
  originatedBy: ['originated-by', 'uri'],
  clientId: ['mcdata-client-id', 'string'],
  controllerPsi: ['mcdata-controller-psi', 'uri'],
  functionalAlias: ['functional-alias-URI', 'uri', 'anyExt'],
  calledFunctionalAlias: ['called-functional-alias-URI', 'uri', 'anyExt'],
});

export const writeMcdataInfo = (info: McdataInfo): XmlElement => format.write(info);
export const readMcdataInfo = (root: XmlElement): McdataInfo => format.read(root);
