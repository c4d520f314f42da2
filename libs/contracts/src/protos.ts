export { default as labProto } from '../proto/mcx/lab/v1/lab.proto?raw';
export { default as ipcanProto } from '../proto/mcx/ipcan/v1/ipcan.proto?raw';
