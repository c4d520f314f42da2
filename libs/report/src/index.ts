export * from './capture';
export * from './case-record';
export * from './conformance';
export * from './finding-lines';
export * from './printable';
export * from './results';
export * from './results-folder';
