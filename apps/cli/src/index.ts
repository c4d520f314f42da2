export * from './embedded-testbed';
export * from './fault-catalogue';
