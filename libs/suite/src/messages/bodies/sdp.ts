import {
  absent,
  between,
  childrenNamed,
  cite,
  equals,
  type Field,
  fieldAt,
  has,
  holds,
  matches,
  only,
  optional,
  present,
  presentIf,
  type Rule,
  satisfies,
  type Shape,
  showing,
  single,
  some,
} from '@mcx/engine';
import { isIpv6 } from '@mcx/wire';
import type { Context } from '../context';
import { quirk, waivable } from '../standing';
import { ownAddress } from '../ue-address';
import { host } from '../values';
import { privateCallKey } from './mikey';

/** Where a choice is undefined, the client may take either. */
interface SdpOptions {
  readonly floorControl: boolean | undefined;
  readonly preEstablished?: boolean;
  /** For ambient listening. */
  readonly direction?: 'sendonly' | 'recvonly';
  readonly privateCallKey?: boolean;
}

export interface OfferOptions extends SdpOptions {
  readonly implicitRequest: boolean | undefined;
  /** The UE's first SDP in this dialog. */
  readonly first: boolean;
}

export interface AnswerOptions extends SdpOptions {
  readonly offeredPriority: number | undefined;
}

const fixed = (rule: Rule): Rule => quirk('fixed-sdp-lines', rule);
const withFixedLines = (lines: Shape): Rule => ({ ...has(lines), others: fixed(absent()) });

function ueAddress(context: Context): Rule {
  const address = ownAddress(context);
  const addrtype = equals(isIpv6(address ?? context.transit.source.address) ? 'IP6' : 'IP4');
  return has({ nettype: equals('IN'), addrtype, address: host(address) });
}

/** What both media sections have. `components` are those of the ICE candidates. */
function mediaLines(context: Context, { preEstablished }: SdpOptions, components: number[]): Shape {
  const candidates = components.map((component): [string, Rule | undefined] => {
    const place = { address: host(ownAddress(context)), 'port offset': equals(component - 1) };
    const rule = some(has({ ...place, extensions: absent() }));
    return [`host candidate ${component}`, preEstablished ? rule : undefined];
  });
  return {
    'port count': absent(),
    address: present('RFC 4566 5.7'),
    'c=': optional(single(ueAddress(context))),
    'a=candidate': preEstablished ? present() : fixed(absent()),
    ...Object.fromEntries(candidates),
  };
}

const AMR_WB = /^\d{2,3} AMR-WB\/16000(\/1)?$/i;

function audio(context: Context, options: SdpOptions): Rule[] {
  const direction = (name: string): Rule => presentIf(options.direction === name, present('TS 24.379 6.2.1'));
  const count = (field: Field, name: string): number => childrenNamed(field, name).length;
  const sources = (field: Field): string[] => [
    ...new Set(childrenNamed(field, 'a=ssrc').map(({ value }) => value.split(' ')[0] ?? '')),
  ];
  const lines = withFixedLines({
    ...mediaLines(context, options, [1, 2]),
    protocol: waivable('srtp', equals('RTP/SAVP')),
    formats: has({ 'AMR-WB': present() }),
    'i=': equals('speech', 'TS 24.379 6.2.1, 6.2.2'),
    'b=AS': fixed(present()),
    'b=RS': undefined,
    'b=RR': undefined,
    'a=rtpmap': [
      some(matches(AMR_WB, 'AMR-WB/16000')),
      quirk('amr-wb-only', optional(matches(AMR_WB, 'AMR-WB/16000'))),
    ],
    'a=fmtp': fixed(has({ 'mode-change-capability': equals(2), 'max-red': equals(0) })),
    'a=fmtp of another format': undefined,
    'a=ptime': fixed(present()),
    'a=maxptime': fixed(present()),
    'a=sendrecv': options.direction && absent('TS 24.379 6.2.1'),
    'a=sendonly': direction('sendonly'),
    'a=recvonly': direction('recvonly'),
    'a=inactive': absent(),
    'a=ssrc': undefined,
    'a=key-mgmt': undefined,
  });
  const rtcpBandwidths = holds(
    'both b=RS and b=RR, or neither',
    (field) => count(field, 'b=RS') === count(field, 'b=RR'),
  );
  const oneSource = holds('at most one SSRC', (field) => sources(field).length <= 1);
  return [
    single(lines),
    optional(fixed(showing(() => 'one of them', rtcpBandwidths))),
    optional(fixed(showing((field) => sources(field).join(', '), oneSource))),
  ];
}

/** A pre-established session keeps the section for its call control, and turns floor control off within it. */
function turnsFloorControlOff({ fields }: Context, { preEstablished, floorControl }: SdpOptions): boolean {
  if (!preEstablished) return false;
  const claimed = fieldAt(fields, 'sdp', 'application', 'a=fmtp', 'mc_no_floor_ctrl') !== undefined;
  return floorControl === undefined ? claimed : !floorControl;
}

const noFloorParameters = cite(
  'TS 24.380 12.1.2.2, 14.2.6',
  only({ mc_no_floor_ctrl: present(), mc_floor_ssrc: undefined }),
);

function floorControl(context: Context, options: SdpOptions, parameters: Shape): Rule {
  const section = withFixedLines({
    ...mediaLines(context, options, [1]),
    protocol: equals('udp', 'TS 24.380 4.3'),
    formats: equals('MCPTT', 'TS 24.380 4.3'),
    'a=fmtp': turnsFloorControlOff(context, options)
      ? noFloorParameters
      : only({
          mc_queueing: presentIf(
            context.parameters.pc_MCPTT_FloorRequestQueueing,
            present('TS 24.380 14.2.2'),
          ),
          mc_ssrc: absent(),
          mc_floor_ssrc: optional(satisfies('a number', (value) => /^\d+$/.test(value))),
          mc_no_floor_ctrl: absent(),
          // MCVideo's, which the approved suite tolerates.
          mc_transmission_ssrc: undefined,
          ...parameters,
        }),
  });
  return presentIf(options.preEstablished ? true : options.floorControl, single(section));
}

function description(context: Context, options: SdpOptions, floorParameters: Shape): Rule {
  const session = withFixedLines({
    'v=': equals(0),
    'o=': ueAddress(context),
    's=': present(),
    'c=': optional(ueAddress(context)),
    'b=AS': fixed(present()),
    'b=RS': undefined,
    'b=RR': undefined,
    'b=CT': undefined,
    'b=TIAS': undefined,
    't=': single(equals('0 0')),
    'a=key-mgmt': !options.privateCallKey && absent(),
    'a=ice-lite': !options.preEstablished && fixed(absent()),
    mikey: options.privateCallKey && privateCallKey(context, 'sdp', 'mikey'),
    audio: audio(context, options),
    application: floorControl(context, options, floorParameters),
  });
  return single({ ...session, clause: 'TS 37.579-1 table 5.5.3.1.1-1' });
}

export const sdpOffer = (context: Context, options: OfferOptions): Rule =>
  description(context, options, {
    mc_priority: [quirk('fixed-floor-parameters', present()), optional(between(1, 255, 'TS 24.380 14.2.3'))],
    mc_granted: options.first ? quirk('fixed-floor-parameters', present()) : absent('TS 24.380 14.5'),
    mc_implicit_request: presentIf(options.implicitRequest, present('TS 24.380 14.2.5')),
    mc_reception_priority: optional(between(1, 255)),
  });

export const sdpAnswer = (context: Context, options: AnswerOptions): Rule =>
  description(context, options, {
    mc_priority:
      options.offeredPriority === undefined
        ? optional()
        : equals(options.offeredPriority, 'TS 24.380 14.3.3'),
    mc_granted: absent(),
    mc_implicit_request: absent(),
  });
