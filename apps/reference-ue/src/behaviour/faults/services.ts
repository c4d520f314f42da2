import { MediaType } from '@mcx/bodies';
import {
  dropped,
  editValue,
  hidden,
  inInfo,
  inPart,
  inSip,
  inXml,
  lastBitFlipped,
  replacing,
  withoutElement,
  withoutPart,
} from '../edits';
import { fault } from './fault';

export const serviceFaults = {
  'affiliation-without-p-id': fault(
    'The PUBLISH of an affiliation has no p-id',
    inXml('PUBLISH', MediaType.pidf, withoutElement('p-id')),
  ),
  'deaffiliation-keeps-expiry': fault(
    'The PUBLISH that removes the last affiliation or alias does not have Expires 0',
    inSip('PUBLISH', replacing('Expires', /^0$/, '3600')),
  ),
  'affiliation-not-shown': fault('The user is not told of any affiliation status', hidden('affiliation')),
  'alias-subscription-without-type': fault(
    'The SUBSCRIBE to functional aliases lacks request-type',
    inInfo('SUBSCRIBE', withoutElement('request-type')),
  ),
  'call-without-alias': fault(
    'A call under a functional alias does not name it',
    inInfo('INVITE', withoutElement('functional-alias-URI')),
  ),
  'notify-unanswered': fault('A NOTIFY gets no response', inSip('200 NOTIFY', dropped)),
  'alert-not-shown': fault('The user is not told of an emergency alert', hidden('emergencyAlert')),
  'remote-call-always-notifies': fault(
    'The request for a remote group call always has notify-remote-user true',
    inInfo(
      'MESSAGE',
      editValue('notify-remote-user', () => 'true'),
    ),
  ),
  'remote-call-reported-failed': fault(
    'A remotely initiated call that succeeded is reported as failed',
    inInfo(
      'MESSAGE',
      editValue('remotely-initiated-call-outcome', () => 'fail'),
    ),
  ),

  'sds-without-key': fault('One-to-one short data brings no PCK', withoutPart('MESSAGE', MediaType.mikey)),
  'sds-corrupt-payload': fault(
    'The authentication tag of the short data payload is wrong',
    inPart('MESSAGE', MediaType.mcdataPayload, (part) =>
      'bytes' in part ? { ...part, bytes: lastBitFlipped(part.bytes) } : part,
    ),
  ),
  'sds-wrong-disposition': fault('Short data always asks for a READ notification', {
    action: (action) => (action.action === 'sendShortData' ? { ...action, disposition: 'read' } : action),
  }),
  'sds-wrong-service': fault(
    'Short data is sent under the general MCData ICSI',
    inSip('MESSAGE', replacing('P-Preferred-Service', /\.sds$/, '')),
  ),
  'sds-notification-without-group': fault(
    'The notification for group short data does not name the group',
    inXml('MESSAGE', MediaType.mcdataInfo, withoutElement('mcdata-calling-group-id')),
  ),
  'sds-not-shown': fault('Received short data is not shown', hidden('shortData')),
};
