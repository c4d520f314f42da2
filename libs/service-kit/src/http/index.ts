export * from './bearer';
export type { HttpAnswer } from './connection';
export * from './listener';
export * from './responses';
export * from './target';
export * from './test-client';
export * from './xcap';
export * from './xcap-elements';
