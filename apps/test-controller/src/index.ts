export * from './bench-lifecycle';
export type { TrafficListener } from './live/live-bench';
export * from './live/live-network';
export type * from './run-request';
export * from './test-controller';
export * from './lab/lab';
