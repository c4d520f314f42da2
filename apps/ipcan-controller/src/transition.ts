import type { IpcanPrimitive, QosFlow } from '@mcx/contracts';
import type { PdnType } from '@mcx/parameters';
import { describeState, type IpcanState, listed, releasedState, type Stage } from './state';

const MAX_INITIAL_PDNS = 3;
const MIN_POWER_DBM = -150;

class Refusal extends Error {}

function need(condition: boolean, otherwise: string): void {
  if (!condition) throw new Refusal(otherwise);
}

/** The state after a primitive. Throws if TS 37.579-5 annexes E and F do not allow it now. */
export function transition(state: IpcanState, primitive: IpcanPrimitive): IpcanState {
  try {
    const ran = ranOf(primitive) ?? state.ran;
    need(ran === state.ran, `it is a primitive of ${ran}`);
    need(primitive.name === 'Init' || state.stage !== 'not initialised', 'Init comes first');
    if (state.mcx.startsWith('awaiting') && primitive.name !== 'Release')
      need(state.mcx === `awaiting ${primitive.name}`, 'the MCX PDU session is half established');
    return { ...state, ...changesOf(state, primitive) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const message = `${primitive.name} is refused in state "${describeState(state)}": ${error.message}`;
    throw new Error(message, { cause: error });
  }
}

function ranOf({ name }: IpcanPrimitive): IpcanState['ran'] | undefined {
  if (/4G|EpsBearer/.test(name)) return 'E-UTRA';
  return /5G|QosFlow|PduSession/.test(name) ? 'NR' : undefined;
}

type Changes = Partial<IpcanState>;

function changesOf(state: IpcanState, primitive: IpcanPrimitive): Changes {
  switch (primitive.name) {
    case 'Init':
      return advance(state, 'not initialised', 'initialised');
    case 'CellConfig':
      return advance(state, 'initialised', 'cell configured');
    case 'CellPower':
      return power(state, primitive.dbm);
    case 'InitialRegistration4G':
      need(primitive.pdns.length > 0, 'it lists no PDN');
      return {
        ...register(state, primitive.pdns),
        defaults: unused(state, bearerIdsOf(primitive.pdns)),
      };
    case 'InitialRegistration5G':
      return register(state, primitive.pduSessions);
    case 'ExplicitMCXRegistration4G':
      return {
        ...connectMcx(state, primitive.pdn.type),
        defaults: [...state.defaults, ...unused(state, [primitive.pdn.epsBearerId])],
      };
    case 'ExplicitMCXRegistration5G':
      return connectMcx(state, primitive.pduSession.type);
    case 'PduSessionEstReqInd':
      need(state.mcx === 'awaiting PduSessionEstReqInd', 'no registration asked for the MCX PDU session');
      return { mcx: 'awaiting PduSessionEstReqAck', mcxPduSessionId: primitive.pduSessionId };
    case 'PduSessionEstReqAck':
      need(state.mcx === 'awaiting PduSessionEstReqAck', 'there is no indication to acknowledge');
      return { mcx: 'up', defaults: [primitive.qfi] };
    case 'RRCConnectionSetup4G_MO':
    case 'RRCConnectionSetup4G_MT':
      return connect(state, primitive.epsBearerIds);
    case 'RRCConnectionSetup5G_MO':
    case 'RRCConnectionSetup5G_MT':
      return connect(state, qfisOf(state, primitive.qosFlows));
    case 'ActivateDedicatedEpsBearer':
      return addDedicated(state, bearerIdsOf(primitive.bearers));
    case 'AddQosFlow': {
      const flows = primitive.flows.map(({ qosFlow }) => qosFlow);
      return addDedicated(state, qfisOf(state, flows));
    }
    case 'DeactivateDedicatedEpsBearer':
      return removeDedicated(state, primitive.epsBearerIds);
    case 'RemoveQosFlow':
      return removeDedicated(state, qfisOf(state, primitive.qosFlows));
    case 'CellChange':
      needConnection(state);
      return {};
    case 'RRCConnectionRelease':
      needConnection(state);
      return { rrc: 'idle' };
    case 'Release':
      return releasedState(state.ran);
  }
}

function advance(state: IpcanState, from: Stage, to: Stage): Changes {
  need(state.stage === from, `it needs the state "${from}"`);
  return { stage: to };
}

function power({ stage }: IpcanState, dbm: number): Changes {
  need(stage !== 'initialised', 'no cell is configured');
  need(dbm >= MIN_POWER_DBM && dbm <= 0, `${dbm} dBm is not from ${MIN_POWER_DBM} to 0`);
  return stage === 'cell configured' ? { stage: 'cell powered' } : {};
}

function register(state: IpcanState, pdns: readonly { readonly type: PdnType }[]): Changes {
  need(pdns.length <= MAX_INITIAL_PDNS, `it lists more than ${MAX_INITIAL_PDNS} networks`);
  const mcx = pdns.some(({ type }) => type === 'mcx') ? requestedMcx(state) : 'down';
  return { ...advance(state, 'cell powered', 'registered'), rrc: 'connected', mcx };
}

/** Table F.2.2-1, steps 5a2 to 5a5. */
function connectMcx(state: IpcanState, type: PdnType): Changes {
  need(state.mcx === 'down', 'MCX is connected already');
  need(type === 'mcx', `it is for MCX, not for ${type}`);
  return { ...connect(state, []), mcx: requestedMcx(state) };
}

const requestedMcx = ({ ran }: IpcanState): IpcanState['mcx'] =>
  ran === 'NR' ? 'awaiting PduSessionEstReqInd' : 'up';

/** F.2.3 and F.2.4: the set-up names what a pre-established session has kept, and nothing else. */
function connect(state: IpcanState, ids: readonly number[]): Changes {
  need(state.stage === 'registered', 'the UE is not registered');
  need(state.rrc === 'idle', 'there is an RRC connection already');
  need(listed(ids) === listed(state.dedicated), `it lists ${listed(ids)}, which is not what was kept`);
  return { rrc: 'connected' };
}

function addDedicated(state: IpcanState, ids: readonly number[]): Changes {
  needConnection(state);
  need(state.mcx === 'up', 'MCX is not connected');
  need(ids.length > 0, 'it lists nothing');
  return { dedicated: [...state.dedicated, ...unused(state, ids)] };
}

function removeDedicated(state: IpcanState, ids: readonly number[]): Changes {
  needConnection(state);
  need(ids.length > 0, 'it lists nothing');
  for (const id of ids) need(state.dedicated.includes(id), `${id} is not a dedicated one`);
  return { dedicated: state.dedicated.filter((id) => !ids.includes(id)) };
}

const needConnection = ({ rrc }: IpcanState): void => need(rrc === 'connected', 'there is no RRC connection');

function unused({ defaults, dedicated }: IpcanState, ids: readonly number[]): readonly number[] {
  const all = [...defaults, ...dedicated, ...ids];
  for (const id of ids) need(all.indexOf(id) === all.lastIndexOf(id), `${id} is in use`);
  return ids;
}

const bearerIdsOf = (bearers: readonly { readonly epsBearerId: number }[]): number[] =>
  bearers.map(({ epsBearerId }) => epsBearerId);

const qfisOf = ({ mcxPduSessionId }: IpcanState, flows: readonly QosFlow[]): number[] =>
  flows.map(({ pduSessionId, qfi }) => {
    need(pduSessionId === mcxPduSessionId, `PDU session ${pduSessionId} is not that of MCX`);
    return qfi;
  });
