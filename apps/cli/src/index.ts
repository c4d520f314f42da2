export * from './check/check-input';
export { inputOf } from './check/input';
export * from './embedded-testbed';
export * from './fault-catalogue';
