import type { IpcanPrimitive } from '@mcx/contracts';
import type { Access, PdnType } from '@mcx/parameters';
import { describe, expect, it } from 'vitest';
import { describeState, initialState } from './state';
import { transition } from './transition';

type Step = IpcanPrimitive;

const networkAddress = '127.0.0.1';
const pdn = (type: PdnType, epsBearerId: number) => ({ type, epsBearerId, networkAddress });
const session = (type: PdnType) => ({ type, apn: type, networkAddress });
const flow = (qfi: number, pduSessionId = 2) => ({ pduSessionId, qfi });

const init: Step = { name: 'Init' };
const cell: Step = { name: 'CellConfig' };
const power = (dbm = -85): Step => ({ name: 'CellPower', dbm });
const idle: Step = { name: 'RRCConnectionRelease' };
const release: Step = { name: 'Release' };
const powered = [init, cell, power()];

const attach = (...pdns: ReturnType<typeof pdn>[]): Step => ({
  name: 'InitialRegistration4G',
  pdns,
  defaultApn: 'a',
});
const explicit4 = (type: PdnType = 'mcx', id = 7): Step => ({
  name: 'ExplicitMCXRegistration4G',
  pdn: pdn(type, id),
});
const mo4 = (...epsBearerIds: number[]): Step => ({ name: 'RRCConnectionSetup4G_MO', epsBearerIds });
const mt4 = (...epsBearerIds: number[]): Step => ({ name: 'RRCConnectionSetup4G_MT', epsBearerIds });
const activate = (...ids: number[]): Step => ({
  name: 'ActivateDedicatedEpsBearer',
  bearers: ids.map((epsBearerId) => ({ epsBearerId, filters: [] })),
});
const deactivate = (...epsBearerIds: number[]): Step => ({
  name: 'DeactivateDedicatedEpsBearer',
  epsBearerIds,
});
const ims4 = [...powered, attach(pdn('ims', 5))];
const mcx4 = [...ims4, idle, explicit4()];

const register = (...types: PdnType[]): Step => ({
  name: 'InitialRegistration5G',
  pduSessions: types.map(session),
});
const explicit5: Step = { name: 'ExplicitMCXRegistration5G', pduSession: session('mcx') };
const indication: Step = { name: 'PduSessionEstReqInd', pduSessionId: 2 };
const ack: Step = { name: 'PduSessionEstReqAck', qfi: 1 };
const mo5 = (...qfis: number[]): Step => ({
  name: 'RRCConnectionSetup5G_MO',
  qosFlows: qfis.map((qfi) => flow(qfi)),
});
const mt5 = (...qfis: number[]): Step => ({
  name: 'RRCConnectionSetup5G_MT',
  qosFlows: qfis.map((qfi) => flow(qfi)),
});
const add = (qosFlow: ReturnType<typeof flow>): Step => ({
  name: 'AddQosFlow',
  flows: [{ qosFlow, filters: [] }],
});
const remove = (qfi: number): Step => ({ name: 'RemoveQosFlow', qosFlows: [flow(qfi)] });
const indicated = [...powered, register('ims', 'mcx'), indication];
const mcx5 = [...indicated, ack];

const run = (access: Access, steps: Step[]) => steps.reduce(transition, initialState(access));

const legal: [string, Access, Step[], string][] = [
  ['MCX at attach', 'eutra-tdd', [...powered, attach(pdn('mcx', 7))], 'RRC connected, MCX up'],
  ['explicit MCX registration', 'eutra-fdd', mcx4, 'RRC connected, MCX up'],
  ['a later change of power', 'eutra-fdd', [...mcx4, power(-100)], 'registered'],
  [
    'a call',
    'eutra-fdd',
    [...mcx4, idle, mo4(), activate(8), deactivate(8), idle],
    'idle, MCX up, dedicated bearers []',
  ],
  ['kept bearers', 'eutra-fdd', [...mcx4, activate(8, 10), idle, mt4(10, 8), deactivate(10)], 'bearers [8]'],
  ['a new start', 'eutra-fdd', [...mcx4, release, ...mcx4], 'MCX up'],
  ['MCX at registration', 'nr', mcx5, 'NR, registered, RRC connected, MCX up'],
  ['no PDU session at first', 'nr', [...powered, register(), idle, explicit5, indication, ack], 'MCX up'],
  [
    'a call',
    'nr',
    [...mcx5, idle, mt5(), add(flow(7)), remove(7), idle],
    'idle, MCX up, dedicated QoS flows []',
  ],
  ['a kept flow', 'nr', [...mcx5, add(flow(7)), idle, mo5(7)], 'connected, MCX up, dedicated QoS flows [7]'],
];

const illegal: [Access, Step[], Step, string][] = [
  ['eutra-fdd', [], cell, 'Init comes first'],
  ['eutra-fdd', [], release, 'Init comes first'],
  ['eutra-fdd', [init], init, 'it needs the state "not initialised"'],
  ['eutra-fdd', [init], power(), 'no cell is configured'],
  ['eutra-fdd', [init, cell], cell, 'it needs the state "initialised"'],
  ['eutra-fdd', [init, cell], power(1), '1 dBm is not from -150 to 0'],
  ['eutra-fdd', [init, cell], attach(pdn('ims', 5)), 'it needs the state "cell powered"'],
  ['eutra-fdd', powered, attach(), 'it lists no PDN'],
  ['eutra-fdd', powered, attach(pdn('ims', 5), pdn('mcx', 5)), '5 is in use'],
  ['eutra-fdd', powered, register('mcx'), 'it is a primitive of NR'],
  ['eutra-fdd', powered, mo4(), 'the UE is not registered'],
  ['eutra-fdd', ims4, explicit4(), 'there is an RRC connection already'],
  ['eutra-fdd', ims4, activate(8), 'MCX is not connected'],
  ['eutra-fdd', [...ims4, idle], explicit4('internet'), 'it is for MCX, not for internet'],
  ['eutra-fdd', [...ims4, idle], explicit4('mcx', 5), '5 is in use'],
  ['eutra-fdd', mcx4, ack, 'it is a primitive of NR'],
  ['eutra-fdd', mcx4, mt4(), 'there is an RRC connection already'],
  ['eutra-fdd', mcx4, activate(7), '7 is in use'],
  ['eutra-fdd', mcx4, activate(), 'it lists nothing'],
  ['eutra-fdd', mcx4, deactivate(7), '7 is not a dedicated one'],
  ['eutra-fdd', [...mcx4, idle], explicit4(), 'MCX is connected already'],
  ['eutra-fdd', [...mcx4, idle], idle, 'there is no RRC connection'],
  ['eutra-fdd', [...mcx4, idle], activate(8), 'there is no RRC connection'],
  ['eutra-fdd', [...mcx4, idle], mo4(8), 'it lists [8], which is not what was kept'],
  ['eutra-fdd', [...mcx4, activate(8), idle], mt4(), 'it lists [], which is not what was kept'],
  ['eutra-fdd', [...mcx4, activate(8), idle], deactivate(8), 'there is no RRC connection'],
  ['nr', powered, register('ims', 'ims', 'ims', 'mcx'), 'it lists more than 3 networks'],
  ['nr', [...powered, register('ims')], indication, 'no registration asked for the MCX PDU session'],
  ['nr', indicated, idle, 'the MCX PDU session is half established'],
  ['nr', mcx5, ack, 'there is no indication to acknowledge'],
  ['nr', mcx5, activate(8), 'it is a primitive of E-UTRA'],
  ['nr', mcx5, add(flow(1)), '1 is in use'],
  ['nr', mcx5, add(flow(7, 1)), 'PDU session 1 is not that of MCX'],
  ['nr', mcx5, remove(7), '7 is not a dedicated one'],
  ['nr', [...mcx5, add(flow(7)), idle], mo5(), 'it lists [], which is not what was kept'],
];

describe('the IP-CAN state machine', () => {
  it.each(legal)('allows %s on %s', (_, access, steps, state) => {
    expect(describeState(run(access, steps))).toContain(state);
  });

  it.each(legal)('allows Release at every point of %s on %s', (_, access, steps) => {
    for (const [index, step] of steps.entries()) {
      if (step === release) continue;
      expect(run(access, [...steps.slice(0, index + 1), release])).toEqual(initialState(access));
    }
  });

  it.each(illegal.map(([access, before, step, reason]) => ({ access, before, step, reason })))(
    'refuses $step.name on $access because $reason',
    ({ access, before, step, reason }) => {
      const state = run(access, before);
      expect(() => transition(state, step)).toThrow(
        `${step.name} is refused in state "${describeState(state)}": ${reason}`,
      );
    },
  );
});
