import { decodeRtcpDatagram, encodeMediaControl } from '@mcx/media-control';
import { type Target, valueOrLocated } from '../target';

export default {
  seeds: () => [
    encodeMediaControl({ type: 'floorRequest', fields: { floorPriority: 3, userId: 'sip:a@b' } }, 1),
    Buffer.from('80c9000100000001', 'hex'),
  ],
  check: (bytes) => void valueOrLocated(bytes, decodeRtcpDatagram),
} satisfies Target;
