export * from './case-record';
export * from './results';
