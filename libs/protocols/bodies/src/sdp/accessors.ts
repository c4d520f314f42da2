import type { Sdp, SdpLine, SdpMedia } from './sdp';

// None of these throws. A line that does not fit its grammar is passed over, and stays in `lines` for a judge.

export interface SdpParameter {
  name: string;
  /** Absent for a flag. */
  value?: string;
}

function splitParameter(text: string, separator: string): SdpParameter {
  const at = text.indexOf(separator);
  return at < 0 ? { name: text } : { name: text.slice(0, at), value: text.slice(at + 1) };
}

function lineValues(lines: SdpLine[], type: string): string[] {
  return lines.filter((line) => line.type === type).map(({ value }) => value);
}

function sdpAttributes(lines: SdpLine[]): SdpParameter[] {
  return lineValues(lines, 'a').map((value) => splitParameter(value, ':'));
}

/** The values of the attributes of one name; a flag gives the empty string. */
function attributeValues(lines: SdpLine[], name: string): string[] {
  return sdpAttributes(lines).flatMap((item) => (item.name === name ? [item.value ?? ''] : []));
}

function matches(values: string[], pattern: RegExp): string[][] {
  return values.map((value) => pattern.exec(value.trim())?.slice(1)).filter((groups) => groups !== undefined);
}

/** The section's own address, or else the session's. */
export function connectionAddress(sdp: Sdp, media: SdpMedia): string | undefined {
  return matches(lineValues([...media.lines, ...sdp.session], 'c'), /^IN IP[46] ([^\s/]+)/)[0]?.[0];
}

const DIRECTIONS = ['sendrecv', 'sendonly', 'recvonly', 'inactive'] as const;
export type MediaDirection = (typeof DIRECTIONS)[number];

/** The section's own direction, or else the session's, or else the default of RFC 4566 6. */
export function mediaDirection(sdp: Sdp, media: SdpMedia): MediaDirection {
  const flags = lineValues([...media.lines, ...sdp.session], 'a');
  return flags.flatMap((flag) => DIRECTIONS.filter((direction) => direction === flag))[0] ?? 'sendrecv';
}

export interface RtpMap {
  payloadType: number;
  encoding: string;
  clockRate: number;
  channels?: number;
}

export function rtpMaps(lines: SdpLine[]): RtpMap[] {
  return matches(attributeValues(lines, 'rtpmap'), /^(\d+) +([^\s/]+)\/(\d+)(?:\/(\d+))?$/).map(
    ([payloadType, encoding = '', clockRate, channels]) => ({
      payloadType: Number(payloadType),
      encoding,
      clockRate: Number(clockRate),
      ...(channels && { channels: Number(channels) }),
    }),
  );
}

/** The parameters of a format in the order sent, or undefined if it has no `a=fmtp`. */
export function formatParameters(lines: SdpLine[], format: string | number): SdpParameter[] | undefined {
  const line = attributeValues(lines, 'fmtp')
    .map((value) => splitParameter(value, ' '))
    .find(({ name }) => name === String(format));
  // The grammar of TS 24.380 12.1.2.3 has a colon between parameters, and its examples a semicolon.
  const items = line && (line.value ?? '').split(format === 'MCPTT' ? /[;:]/ : ';');
  return items?.filter((item) => item.trim() !== '').map((item) => splitParameter(item.trim(), '='));
}

/** The messages of `a=key-mgmt:mikey` (RFC 4567 3.1). */
export function mikeyMessages(lines: SdpLine[]): Buffer[] {
  return matches(attributeValues(lines, 'key-mgmt'), /^mikey ([A-Za-z0-9+/]+={0,2})$/).map(([data = '']) =>
    Buffer.from(data, 'base64'),
  );
}

export const keyManagementLine = (mikey: Buffer): string => `a=key-mgmt:mikey ${mikey.toString('base64')}`;

export interface IceCandidate {
  foundation: string;
  component: number;
  transport: string;
  priority: number;
  address: string;
  port: number;
  type: string;
  /** The related address and extensions, as sent; empty if there are none. */
  rest: string;
}

export function iceCandidates(lines: SdpLine[]): IceCandidate[] {
  return matches(
    attributeValues(lines, 'candidate'),
    /^(\S+) (\d+) (\S+) (\d+) (\S+) (\d+) typ (\S+)(?: (.*))?$/,
  ).map(
    ([foundation = '', component, transport = '', priority, address = '', port, type = '', rest = '']) => ({
      foundation,
      component: Number(component),
      transport,
      priority: Number(priority),
      address,
      port: Number(port),
      type,
      rest,
    }),
  );
}

export const audioSection = (sdp: Sdp): SdpMedia | undefined =>
  sdp.media.find(({ media }) => media === 'audio');
