import assert from 'node:assert/strict';
import { decodeMikey, encodeMikey, openKeyParameters } from '@mcx/mikey-sakke';
import { type Target, valueOrLocated } from '../target';

const data = Buffer.from('data');
const header = { version: 1, dataType: 26, v: false, prf: 1, csbId: 1, mapType: 1, csCount: 0 } as const;

export default {
  seeds: () => [
    encodeMikey({
      header,
      payloads: [
        { kind: 'T', timestampType: 0, value: 1, fraction: 2 },
        { kind: 'RAND', rand: data },
        { kind: 'IDR', role: 1, idType: 1, data },
        { kind: 'SP', policyNo: 0, protocol: 0, parameters: [{ type: 1, value: data }] },
        { kind: 'SAKKE', parameterSet: 1, idScheme: 2, data },
      ],
    }),
  ],
  check(bytes) {
    const message = valueOrLocated(bytes, decodeMikey);
    if (message) assert.deepEqual(encodeMikey(message), bytes);
    openKeyParameters(bytes, Buffer.alloc(16));
  },
} satisfies Target;
