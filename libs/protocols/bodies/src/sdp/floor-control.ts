import { formatParameters } from './accessors';
import type { Sdp, SdpLine, SdpMedia } from './sdp';

/** The parameters of `a=fmtp:MCPTT` (TS 24.380 12.1.2). */
export interface FloorParameters {
  queueing?: boolean;
  priority?: number;
  granted?: boolean;
  implicitRequest?: boolean;
  ssrc?: number;
  noFloorControl?: boolean;
  floorSsrc?: number;
}

const FORMAT = 'MCPTT';

/** In the order of the grammar. */
const PARAMETERS: [key: keyof FloorParameters, name: string, kind: 'flag' | 'number'][] = [
  ['queueing', 'mc_queueing', 'flag'],
  ['priority', 'mc_priority', 'number'],
  ['granted', 'mc_granted', 'flag'],
  ['implicitRequest', 'mc_implicit_request', 'flag'],
  ['ssrc', 'mc_ssrc', 'number'],
  ['noFloorControl', 'mc_no_floor_ctrl', 'flag'],
  ['floorSsrc', 'mc_floor_ssrc', 'number'],
];

export function floorControlSection(sdp: Sdp): SdpMedia | undefined {
  return sdp.media.find(({ media, formats }) => media === 'application' && formats.includes(FORMAT));
}

/** Those that are known and well-formed; `formatParameters(lines, 'MCPTT')` gives all as sent. */
export function floorParameters(lines: SdpLine[]): FloorParameters {
  const sent = formatParameters(lines, FORMAT) ?? [];
  const entries = PARAMETERS.flatMap(([key, name, kind]): [string, boolean | number][] => {
    const parameter = sent.find((item) => item.name === name);
    if (kind === 'flag') return parameter && parameter.value === undefined ? [[key, true]] : [];
    return /^\d+$/.test(parameter?.value ?? '') ? [[key, Number(parameter?.value)]] : [];
  });
  return Object.fromEntries(entries);
}

/** The text of the line; none without parameters, since the grammar wants at least one. */
export function floorParametersLine(parameters: FloorParameters): string | undefined {
  const items = PARAMETERS.flatMap(([key, name]) => {
    const value = parameters[key];
    if (typeof value === 'number') return [`${name}=${value}`];
    return value ? [name] : [];
  });
  return items.length > 0 ? `a=fmtp:${FORMAT} ${items.join(';')}` : undefined;
}
