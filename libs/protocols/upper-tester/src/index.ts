export * from './actions';
export * from './at-commands';
export * from './checks';
export * from './control-protocol';
export * from './off-network';
export * from './surroundings';
export * from './upper-tester';
export { type CallServiceActions, URGENCIES, type Urgency } from './call-services';
