export * from './byte-reader';
export * from './decode-error';
export * from './endpoint';
export * from './ip-address';
export * from './padding';
