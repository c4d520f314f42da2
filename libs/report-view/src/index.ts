export * from './case-view';
export * from './console-api';
export * from './format';
export * from './marks';
export * from './report-view';
export * from './updates';
