export { captureKnowledge, NO_DESTINATION } from './any-network';
export { ProtectionsInUse } from './protections-in-use';
export { RecentMap, SharedMemory } from './recent-map';
export { type Judgement, TrafficJudge } from './traffic-judge';
export { fullKnowledge, type Knowledge } from '../messages/context';
export { policyOf } from '../messages/standing';
export { sdpOf } from '../observer/sip-observer';
