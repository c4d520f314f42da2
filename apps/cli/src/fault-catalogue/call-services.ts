import { at, type Catalogue, INFO } from './entry';

const REGROUP = 'regroup.mcpttregroup.mcpttregroup-Params';
const NO_FLOOR = 'sdp.application.a=fmtp.mc_no_floor_ctrl';

export const callServiceFaults: Catalogue = {
  'session-answer-without-ice': at('6.1.1.7.MCPTT', '1', 'sdp.audio.a=candidate'),
  'no-floor-control-not-offered': at('6.2.9.MCPTT', '2', `referred.${NO_FLOOR}`),
  'no-floor-control-not-accepted': at('6.2.11.MCPTT', '1', NO_FLOOR),
  'refer-without-priority': at('6.1.2.2.MCPTT', '6', 'Resource-Priority'),
  'release-not-shown': at('6.1.2.2.MCPTT', '11', 'user.callReleased'),
  'calls-preconfigured-group': at('6.1.1.22.MCPTT', '3', 'message'),
  'own-alert-without-location': at('6.1.1.15.MCPTT', '2', 'location-info'),
  'alert-cancellation-raises': at('6.1.1.15.MCPTT', '5', `${INFO}.alert-ind.mcpttBoolean`),
  'call-back-without-time': at('6.2.12.MCPTT', '2', `${INFO}.anyExt.time-of-request`),
  'call-back-cancellation-as-request': at('6.2.12.MCPTT', '5', `${INFO}.anyExt.request-type`),
  'call-back-response-wrong-type': at('6.2.13.MCPTT', '3', `${INFO}.anyExt.response-type`),
  'call-back-not-shown': at('6.2.13.MCPTT', '2', 'user.callBackRequest'),
  'call-back-automatic': at('6.2.13.MCPTT', '7', 'Answer-Mode'),
  'conference-without-accept-contact': at('6.1.3.1.MCPTT', '4', 'Accept-Contact'),
  'conference-never-ends': at('6.1.3.1.MCPTT', '8', 'Expires'),
  'regroup-without-preconfigured-group': at(
    '6.5.MCPTT',
    '2',
    `${REGROUP}.preconfig-group-id.preconfigured-group`,
  ),
  'regroup-removal-wrong-action': at('6.5.MCPTT', '4', `${REGROUP}.regroup-action`),
  'group-without-speech': at(
    '5.2.MCPTT',
    '2',
    'poc:group.list-service.oxe:supported-services.service.group-media.mcpttgi:mcptt-speech',
  ),
  'temporary-group-without-constituents': at(
    '5.2.MCPTT',
    '4',
    'gmop:document.request.group-regroup-creation.poc:group.list-service.mcpttgi:on-network-temporary',
  ),
  'teardown-of-wrong-document': at('5.2.MCPTT', '7', 'target'),
};
