import { readXmlPart } from '@mcx/app-server';
import {
  type ClearPart,
  type McpttInfo,
  MediaType,
  type OpenedPart,
  readMcpttInfo,
  writeMcpttInfo,
} from '@mcx/bodies';
import type { Identities } from '@mcx/parameters';

export const infoIn = (parts: readonly OpenedPart[]): McpttInfo | undefined =>
  readXmlPart(parts, MediaType.mcpttInfo, readMcpttInfo);

/** From user B to user A, unless `info` says otherwise (TS 37.579-1 table 5.5.3.2.2-1). */
export const infoPart = ({ users }: Identities, info: McpttInfo): ClearPart => ({
  type: MediaType.mcpttInfo,
  xml: writeMcpttInfo({ requestUri: users.A, callingUserId: users.B, ...info }),
});
