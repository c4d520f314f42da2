import { decodeMonp, encodeMonp } from '@mcx/monp';
import { type Target, valueOrLocated } from '../target';

const parties = { callId: 1, caller: 'a', callee: 'b' };

export default {
  seeds: () => [
    encodeMonp({ type: 'groupCallProbe', groupId: 'g' }),
    encodeMonp({ type: 'privateCallAccept', ...parties, sdp: 'v=0' }),
  ],
  check: (bytes) => void valueOrLocated(bytes, decodeMonp),
} satisfies Target;
