export * from './access';
export * from './built-files';
export type { Metrics } from './metrics';
export * from './placement';
export * from './service-host';
export * from './settings';
export * from './shutdown';
export * from './side-thread';
