import { MediaType, Namespace, type OpenedPart, type OpenedXml } from '@mcx/bodies';
import type { SipEvidence } from '@mcx/contracts';
import { field, type Fields, group, unreadable } from '@mcx/engine';
import { infoOrderField } from './info-order';
import { mikeyField } from './mikey-view';
import { encryptionField, signatureField } from './protection-view';
import { sdpField } from './sdp-view';
import { dataPayloadFields, signallingFields } from './short-data-view';
import { xmlField } from './xml-view';

/** The XML parts that templates know: their names there, and the namespaces of their roots. */
const xmlParts = new Map<string, readonly [name: string, namespace: string]>([
  [MediaType.mcpttInfo, ['mcptt-info', Namespace.mcpttInfo]],
  [MediaType.mcdataInfo, ['mcdata-info', Namespace.mcdataInfo]],
  [MediaType.mcpttLocationInfo, ['location-info', Namespace.mcpttLocationInfo]],
  [MediaType.mcdataLocationInfo, ['location-info', Namespace.mcdataLocationInfo]],
  [MediaType.mcpttAffiliationCommand, ['affiliation-command', Namespace.affiliationCommand]],
  [MediaType.mbmsUsage, ['mbms-usage', Namespace.mbmsUsage]],
  [MediaType.resourceLists, ['resource-lists', Namespace.resourceLists]],
  [MediaType.pocSettings, ['poc-settings', Namespace.pocSettings]],
  [MediaType.regroup, ['regroup', Namespace.regroup]],
  [MediaType.pidf, ['pidf', Namespace.pidf]],
  [MediaType.simpleFilter, ['simple-filter', 'urn:ietf:params:xml:ns:simple-filter']],
  [MediaType.signatures, ['signatures', Namespace.signatures]],
]);

function xmlContent(xml: OpenedXml, namespace: string): Fields {
  return [xmlField(xml.clear, namespace), infoOrderField(xml.clear), encryptionField(xml)];
}

export function partField(part: OpenedPart, evidence: SipEvidence): Fields {
  const { type, bytes, xml, defect, contentId, signature } = part;
  if (type === MediaType.sdp) return sdpField(bytes, evidence.key);
  if (type === MediaType.mikey)
    return mikeyField('mikey', Buffer.from(bytes.toString(), 'base64'), evidence.key);
  if (type === MediaType.mcdataSignalling)
    return group('mcdata-signalling', signallingFields(evidence.shortData ?? {}));
  if (type === MediaType.mcdataPayload)
    return group('mcdata-payload', dataPayloadFields(evidence.shortData ?? {}));
  const [name, namespace] = xmlParts.get(type) ?? ['other part', xml?.clear.namespace ?? ''];
  if (defect) return unreadable(name, '', defect);
  const content = xml && xmlContent(xml, namespace);
  return field(name, type, field('Content-ID', contentId), content, signature && signatureField(signature));
}
