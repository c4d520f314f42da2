import { dataPayload, decodeMcdata, encodeMcdata, textContent } from '@mcx/mcdata';
import { type Target, valueOrLocated } from '../target';

const IDS = `0065000001${'01'.repeat(32)}`;

export default {
  seeds: () => [
    encodeMcdata(dataPayload(textContent('Test'))),
    Buffer.from(`01${IDS}21${'03'.repeat(16)}2207837d000201617e0001ff5100016253000163`, 'hex'),
    Buffer.from(`0504${IDS}22007d0002016151000162`, 'hex'),
  ],
  check: (bytes) => void valueOrLocated(bytes, decodeMcdata),
} satisfies Target;
