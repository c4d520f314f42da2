export { decodeMcdata, encodeMcdata } from './codec';
export * from './messages';
export * from './open';
export * from './protect';
