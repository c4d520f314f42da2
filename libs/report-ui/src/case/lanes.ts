import type { ArrowView } from '@mcx/report-view';

/** From left to right. Any other lane follows these, under its own name. */
const titles = new Map([
  ['user', 'User'],
  ['ue', 'UE'],
  ['peer-ues', 'Other UEs'],
  ['ipcan-controller', 'IPCAN'],
  ['sip-core', 'SIP core'],
  ['mcptt-server', 'MCPTT server'],
  ['mcdata-server', 'MCData server'],
  ['media-relay', 'Media relay'],
  ['http-proxy', 'HTTP proxy'],
  ['idms', 'IdMS'],
  ['kms', 'KMS'],
  ['cms', 'CMS'],
  ['gms', 'GMS'],
]);

export const laneTitle = (lane: string): string => titles.get(lane) ?? lane;

export function lanesOf(arrows: readonly ArrowView[]): string[] {
  const used = new Set(['ue', ...arrows.flatMap(({ from, to }) => [from, to])]);
  return [...new Set([...titles.keys(), ...used])].filter((lane) => used.has(lane));
}
