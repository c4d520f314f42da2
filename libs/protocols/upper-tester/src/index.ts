export * from './actions';
export * from './at-commands';
export * from './checks';
export * from './control-protocol';
export * from './upper-tester';
