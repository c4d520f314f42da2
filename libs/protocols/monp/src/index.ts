export * from './codec';
export type { CallType, Elements, RejectReason } from './elements';
export * from './messages';
