export * from './external-ue';
export type * from './operator';
export * from './terminal-operator';
