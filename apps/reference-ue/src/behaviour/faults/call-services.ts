import { MediaType } from '@mcx/bodies';
import {
  editText,
  editValue,
  hidden,
  inHttp,
  inInfo,
  inSdp,
  inSip,
  inXml,
  replacing,
  without,
  withoutElement,
  withoutPart,
} from '../edits';
import type { Hooks } from '../behaviour';
import { fault } from './fault';

const inGroupDocument = (pattern: RegExp, replacement: string): Hooks =>
  inHttp(/groups\/users\//, ({ body }) => ({
    body: body && editText(body, (text) => text.replace(pattern, replacement)),
  }));

export const callServiceFaults = {
  'session-answer-without-ice': fault(
    'An SDP answer on a pre-established session has no ICE candidates',
    inSdp('answer', (line) => (line.startsWith('a=candidate') ? undefined : line)),
  ),
  'no-floor-control-not-offered': fault(
    'A call without floor control on a pre-established session is offered without mc_no_floor_ctrl',
    inSdp('offer', (line) => line.replace('mc_no_floor_ctrl', 'mc_priority=1')),
  ),
  'no-floor-control-not-accepted': fault(
    'The answer to an offer with mc_no_floor_ctrl does not repeat it',
    inSdp('answer', (line) => line.replace('mc_no_floor_ctrl', 'mc_priority=1')),
  ),
  'refer-without-priority': fault(
    'The REFER of a priority call has no Resource-Priority',
    inSip('REFER', without('Resource-Priority')),
  ),
  'release-not-shown': fault('The user is not told that a call is released', hidden('callReleased')),
  'calls-preconfigured-group': fault('A group for preconfigured use only is called all the same', {
    barred: () => false,
  }),

  'own-alert-without-location': fault(
    'The MESSAGE of an emergency alert has no location report',
    withoutPart('MESSAGE', MediaType.mcpttLocationInfo),
  ),
  'alert-cancellation-raises': fault(
    'The cancellation of an emergency alert has alert-ind true',
    inInfo(
      'MESSAGE',
      editValue('alert-ind', () => 'true'),
    ),
  ),

  'call-back-without-time': fault(
    'A call-back request lacks time-of-request',
    inInfo('MESSAGE', withoutElement('time-of-request')),
  ),
  'call-back-cancellation-as-request': fault(
    'The cancellation of a call-back request has the type of a request',
    inInfo(
      'MESSAGE',
      editValue('request-type', (type) => type.replace('-cancel', '')),
    ),
  ),
  'call-back-response-wrong-type': fault(
    'The cancellation of a call-back request is answered as a request is',
    inInfo(
      'MESSAGE',
      editValue('response-type', (type) => type.replace('-cancel', '')),
    ),
  ),
  'call-back-not-shown': fault('The user is not told of a call-back request', hidden('callBackRequest')),
  'call-back-automatic': fault(
    'A call that should commence manually, such as a call-back, asks for automatic commencement',
    inSip('INVITE', replacing('Answer-Mode', 'Manual', 'Auto')),
  ),

  'conference-without-accept-contact': fault(
    'The SUBSCRIBE to conference events has no Accept-Contact',
    inSip('SUBSCRIBE', without('Accept-Contact')),
  ),
  'conference-never-ends': fault(
    'The SUBSCRIBE that ends a subscription does not have Expires 0',
    inSip('SUBSCRIBE', replacing('Expires', /^0$/, '3600')),
  ),

  'regroup-without-preconfigured-group': fault(
    'The request for a regroup does not name the preconfigured group',
    inXml('MESSAGE', MediaType.regroup, withoutElement('preconfigured-group')),
  ),
  'regroup-removal-wrong-action': fault(
    'The removal of a regroup has the action "delete"',
    inXml(
      'MESSAGE',
      MediaType.regroup,
      editValue('regroup-action', (action) => action.replace('remove', 'delete')),
    ),
  ),

  'group-without-speech': fault(
    'A new group lacks mcptt-speech, and so is no MCPTT group',
    inGroupDocument(/mcptt-speech/g, 'speech'),
  ),
  'temporary-group-without-constituents': fault(
    'The document of a temporary group lacks on-network-temporary',
    inGroupDocument(/on-network-temporary/g, 'temporary'),
  ),
  'teardown-of-wrong-document': fault(
    'The DELETE of a temporary group names a document that does not exist',
    inHttp(/groups\/users\//, ({ method, url }) =>
      method === 'DELETE' ? { url: url.replace(/\.xml$/, '') } : {},
    ),
  ),
};
