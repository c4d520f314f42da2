import { at, type Catalogue, INFO } from './entry';

export const serviceFaults: Catalogue = {
  'affiliation-without-p-id': at('5.3.MCPTT', '4D', 'pidf.presence.aff:p-id'),
  'deaffiliation-keeps-expiry': at('5.3.MCPTT', '4D', 'Expires'),
  'affiliation-not-shown': at('5.3.MCPTT', '4B', 'user.affiliation'),
  'alias-subscription-without-type': at('5.8.MCPTT', '1', `${INFO}.anyExt.request-type`),
  'call-without-alias': at('6.1.1.19.MCPTT', '2', `${INFO}.anyExt.functional-alias-URI`),
  'alert-not-shown': at('6.1.1.16.MCPTT', '3a1', 'user.emergencyAlert'),
  'remote-call-always-notifies': at('6.1.5.1.MCPTT', '3', `${INFO}.anyExt.notify-remote-user`),
  'remote-call-reported-failed': at('6.1.5.2.MCPTT', '6-7', `${INFO}.anyExt.remotely-initiated-call-outcome`),
  'sds-without-key': at('6.1.1.MCData', '2', 'mikey'),
  'sds-corrupt-payload': at('6.1.1.MCData', '2', 'mcdata-payload.decryption'),
  'sds-wrong-disposition': at('6.1.1.MCData', '2', 'mcdata-signalling.message.dispositionRequest'),
  'sds-wrong-service': at('6.1.3.MCData', '2', 'P-Preferred-Service'),
  'sds-notification-without-group': at(
    '6.1.4.MCData',
    '3',
    'mcdata-info.mcdatainfo.mcdata-Params.mcdata-calling-group-id',
  ),
  'sds-not-shown': at('6.1.4.MCData', '5', 'user.shortData'),
};
