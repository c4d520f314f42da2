export * from './access';
export type { Metrics } from './metrics';
export * from './placement';
export * from './service-host';
export * from './settings';
export * from './shutdown';
