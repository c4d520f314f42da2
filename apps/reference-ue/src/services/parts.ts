import {
  type ClearPart,
  type McdataInfo,
  type McpttInfo,
  MediaType,
  readMcpttInfo,
  type Service,
  writeMcdataInfo,
  writeMcpttInfo,
  writeResourceLists,
} from '@mcx/bodies';
import type { ReceivedParts } from '../security/protected-link';

export const infoPart = (service: Service, info: McpttInfo & McdataInfo): ClearPart =>
  service === 'mcptt'
    ? { type: MediaType.mcpttInfo, xml: writeMcpttInfo(info) }
    : { type: MediaType.mcdataInfo, xml: writeMcdataInfo(info) };

export const resourceListsPart = (uris: string[]): ClearPart => ({
  type: MediaType.resourceLists,
  xml: writeResourceLists({ uris }),
});

/** Empty if there is no such part. */
export function mcpttInfoOf(parts: ReceivedParts): McpttInfo {
  const xml = parts.xml(MediaType.mcpttInfo);
  return xml ? readMcpttInfo(xml) : {};
}
