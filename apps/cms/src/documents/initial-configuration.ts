import { PLMN } from '@mcx/parameters';
import { fields } from '@mcx/service-kit';
import { elementsOf, type XmlElement } from '@mcx/xml-security';
import type { DocumentSource } from './source';

const el = elementsOf('urn:3gpp:mcptt:mcpttUEinitConfig:1.0');

const ON_NETWORK_TIMERS = { T100: 2, T101: 2, T103: 5, T104: 2, T132: 3 };

// prettier-ignore
const OFF_NETWORK_TIMERS = {
  TFG1: 150, TFG2: 2000, TFG3: 40, TFG4: 20, TFG5: 2, TFG11: 3000, TFG12: 3000, TFG13: 1, TFG14: 1,
  TFP1: 2000, TFP2: 50, TFP3: 2000, TFP4: 5000, TFP5: 30, TFP6: 3000, TFP7: 6,
  TFB1: 300, TFB2: 10, TFB3: 20,
  T201: 1000, T203: 5, T204: 5, T205: 1, T230: 10, T233: 10,
  TFE1: 30, TFE2: 10,
};

const COUNTERS = { CFP1: 3, CFP3: 5, CFP4: 2, CFP6: 2, CFG11: 2, CFG12: 2, C201: 3, C204: 2, C205: 4 };

/** TS 37.579-1 table 5.5.8.1-1; the same for every service. */
export function initialConfiguration(source: DocumentSource): XmlElement {
  const offNetwork = fields(el, { Timers: fields(el, OFF_NETWORK_TIMERS), Counters: fields(el, COUNTERS) });
  const content = fields(el, { 'on-network': onNetwork(source), 'off-network': offNetwork });
  return el('mcptt-UE-initial-configuration', content, { domain: source.ids.domain });
}

function onNetwork({ ids, parameters, urls }: DocumentSource): XmlElement[] {
  const apn = parameters.px_MCX_APN;
  const connections = { 'MCPTT-to-con-ref': apn, 'MC-common-core-to-con-ref': apn, 'MC-ID-to-con-ref': apn };
  const details = (service: string): XmlElement =>
    el(`${service}-Service-Details`, [
      el('IPv6-Required', false),
      el('Server-URI', `sip:${service.toLowerCase()}-server-A@${ids.domain}`),
    ]);
  return [
    el('Timers', fields(el, ON_NETWORK_TIMERS)),
    el('HPLMN', [el('service', fields(el, connections))], { PLMN }),
    ...fields(el, {
      'App-Server-Info': fields(el, {
        'idms-auth-endpoint': urls.authorisation,
        'idms-token-endpoint': urls.token,
        'http-proxy': urls.proxy,
        gms: ids.gms,
        cms: ids.cms,
        kms: ids.kms,
        'tls-tunnel-auth-method': [el('mutual-authentication', false)],
      }),
      'GMS-URI': ids.gmsProxy,
      'group-creation-XUI': parameters.px_MCX_GroupCreationXUI,
      'GMS-XCAP-root-URI': ids.gmsXcapRoot,
      'CMS-XCAP-root-URI': ids.cmsXcapRoot,
      'integrity-protection-enabled': true,
      'confidentiality-protection-enabled': true,
      anyExt: ['MCPTT', 'MCVideo', 'MCData'].map(details),
    }),
  ];
}
