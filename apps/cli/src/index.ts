export * from './embedded-testbed';
