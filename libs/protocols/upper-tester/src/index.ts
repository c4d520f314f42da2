export * from './actions';
export * from './checks';
export * from './upper-tester';
