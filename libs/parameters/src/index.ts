export * from './config';
export * from './document-selectors';
export * from './identities';
export type { Pics } from './pics';
export * from './provisioning';
export * from './quirks';
