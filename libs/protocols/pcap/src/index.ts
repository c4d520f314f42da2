export { CaptureReader, looksLikeCapture } from './read/capture-reader';
export type * from './types';
export { writePcapng } from './write/pcapng-writer';
