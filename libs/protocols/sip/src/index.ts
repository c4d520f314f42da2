export * from './aka-nonce';
export { isKeepAlive, parseSip, serializeSip } from './codec';
export { cancelOf, MAX_FORWARDS, type ResponseOptions, responseTo } from './derived-messages';
export * from './dialog';
export * from './digest';
export * from './feature-tags';
export { canonicalName } from './header-names';
export * from './headers';
export * from './identifiers';
export * from './mandatory';
export * from './message';
export * from './multipart';
export * from './name-addr';
export {
  findParam,
  formatParam,
  formatParameterized,
  formatParams,
  hasParam,
  type HasParams,
  param,
  type Param,
  type Parameterized,
  paramValue,
  parseParameterized,
  quotedParam,
} from './params';
export * from './read-sip';
export * from './reason-phrases';
export { isToken } from './scanner';
export * from './sec-agree';
export * from './stream-framer';
export * from './transaction/transaction-layer';
export type { Peer, ResponseHandlers, SipTimers, TransactionOptions } from './transaction/types';
export * from './uri';
export * from './uri-comparison';
export * from './values';
