export * from './context';
export * from './rtcp-report';
export { decodeRtp, encodeRtp, type RtpPacket } from './rtp';
export type { SrtpFailure, SrtpFailureKind, Unprotected } from './unprotected';
