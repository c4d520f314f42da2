export { default as labProto } from '../proto/mcx/lab/v1/lab.proto?raw';
