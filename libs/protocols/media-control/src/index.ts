export * from './constants';
export * from './decode-datagram';
export * from './encode';
export { fieldInfo, type FieldInfo } from './field-table';
export { displayName, messageInfo, type MessageInfo } from './message-table';
export type * from './types';
