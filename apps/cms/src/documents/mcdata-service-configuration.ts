import { fields } from '@mcx/service-kit';
import { elementsOf, type XmlElement } from '@mcx/xml-security';
import {
  functionalAliases,
  serviceConfiguration,
  SIGNALLING_PROTECTION,
} from './service-configuration-parts';
import type { DocumentSource } from './source';

const el = elementsOf('urn:3gpp:ns:mcdataServiceConfig:1.0');

/** TS 37.579-1 table 5.5.8.12-1. */
export function mcdataServiceConfiguration({ ids, changes }: DocumentSource): XmlElement {
  const onNetwork = fields(el, {
    'tx-and-rx-control': fields(el, {
      'max-data-size-sds-bytes': 10_000_000,
      'max-payload-size-sds-cplane-bytes': changes.sdsOverSignalling ? undefined : 1000,
      'max-data-size-fd-bytes': 100_000_000,
      'max-data-size-auto-recv-bytes': 100_000_000,
    }),
    'signalling-protection': fields(el, SIGNALLING_PROTECTION),
    'protection-between-mcdata-servers': [el('allow-signalling-protection', true)],
    'file-availability': fields(el, {
      'default-file-availability': 10_000_000,
      'max-file-availability': 10_000_000,
    }),
    anyExt: [functionalAliases(el, 'mcdata', ids, 1)],
  });
  const offNetwork = fields(el, {
    'default-prose-per-packet-priority': fields(el, {
      'mcdata-one-to-one-call-signalling': 1,
      'mcdata-one-to-one-call-media': 1,
    }),
  });
  return serviceConfiguration(el, ids, [el('on-network', onNetwork), el('off-network', offNetwork)]);
}
