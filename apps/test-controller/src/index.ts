export * from './bench-lifecycle';
export type * from './run-request';
export * from './test-controller';
export * from './lab/lab';
