import type { SessionType } from '@mcx/contracts';
import {
  absent,
  equals,
  equalsIgnoringCase,
  has,
  optional,
  present,
  presentIf,
  type Rule,
  type Shape,
  single,
} from '@mcx/engine';
import type { CallPriority, Commencement } from '@mcx/upper-tester';
import { infoElements, mcpttInfo } from '../bodies/info';
import type { Context } from '../context';
import { quirk } from '../standing';
import { truth } from '../values';

/** A call as the UE should ask for it. What is undefined is the client's choice. */
export interface OutgoingCall {
  readonly type: SessionType;
  readonly priority: CallPriority;
  readonly broadcast: boolean;
  readonly commencement: Commencement | undefined;
  readonly floorControl: boolean | undefined;
  readonly implicitFloor: boolean | undefined;
  /** The temporary group, instead of group A. */
  readonly temporaryGroup?: boolean;
  readonly functionalAlias?: boolean;
  /** Only for ambient listening. */
  readonly initiation?: 'remote' | 'local';
  /** The priority that a re-INVITE cancels. */
  readonly cancels?: CallPriority;
}

export const isGroupCall = ({ type }: Pick<OutgoingCall, 'type'>): boolean =>
  type === 'prearranged' || type === 'chat';

export const noAnswerMode: Shape = { 'Answer-Mode': absent(), 'Priv-Answer-Mode': absent() };

export function answerMode(call: OutgoingCall): Shape {
  const { commencement } = call;
  if (commencement === 'forced') {
    return { ...noAnswerMode, 'Priv-Answer-Mode': has({ require: present() }, equalsIgnoringCase('Auto')) };
  }
  const mode = commencement && equalsIgnoringCase(commencement === 'manual' ? 'Manual' : 'Auto');
  const groupMode = mode && [
    quirk('answer-mode-required', { ...present(), expected: mode.expected }),
    optional(mode),
  ];
  return { ...noAnswerMode, 'Answer-Mode': isGroupCall(call) ? groupMode : mode };
}

export function resourcePriority({ priority, broadcast }: OutgoingCall): Shape {
  if (priority === 'normal') return { 'Resource-Priority': broadcast && absent() };
  return {
    'Resource-Priority': single(equalsIgnoringCase(priority === 'emergency' ? 'mcpttp.8' : 'mcpttp.5')),
  };
}

/** Whether an emergency call comes with an alert, and so with a location report. */
export const raisesAlert = ({ parameters }: Context, { priority }: OutgoingCall): boolean | undefined =>
  priority === 'emergency' && parameters.pc_MCX_EmergencyIndWithAlertInd;

function indicators(context: Context, call: OutgoingCall): Shape {
  const { flag } = infoElements('mcptt', context);
  return {
    ...(call.priority === 'emergency' && {
      'emergency-ind': flag(true),
      'alert-ind': flag(raisesAlert(context, call)),
    }),
    ...(call.priority === 'imminentPeril' && { 'imminentperil-ind': flag(true) }),
    ...(call.cancels === 'emergency' && { 'emergency-ind': flag(false) }),
    ...(call.cancels === 'imminentPeril' && { 'imminentperil-ind': flag(false) }),
    ...(call.broadcast && { 'broadcast-ind': truth(true) }),
  };
}

export function callInfo(context: Context, call: OutgoingCall): Rule {
  const { users, groups, functionalAlias } = context.ids;
  const { uri, clientId } = infoElements('mcptt', context);
  const group = isGroupCall(call);
  return mcpttInfo(
    context,
    {
      'session-type': equals(call.type),
      'mcptt-request-uri': group ? uri(call.temporaryGroup ? groups.T : groups.A) : optional(uri(users.B)),
      'mcptt-calling-user-id': optional(uri(users.A)),
      'mcptt-client-id': group || call.priority !== 'normal' ? clientId : optional(clientId),
      'associated-group-id': presentIf(call.temporaryGroup ?? false, equals(groups.A)),
      ...indicators(context, call),
    },
    {
      ...(call.functionalAlias && { 'functional-alias-URI': uri(functionalAlias) }),
      ...(call.initiation && { 'ambient-listening-type': equals(`${call.initiation}-init`) }),
    },
  );
}
