import type { ConfigInput } from '@mcx/parameters';

const hex = (text: string) => Buffer.from(text).toString('hex');

/** The bench for the client that the bare scenarios play: it has nothing but SIP and plain media. */
export const bareBench = {
  name: 'sipp',
  usim: { k: hex('0123456789abcdef'), op: hex('fedcba9876543210'), amf: hex('AB') },
  waive: ['user-authentication', 'location', 'sec-agree'],
} satisfies NonNullable<ConfigInput['benches']>[number];

/** SIPp 3.6.1 cuts RES at a zero byte, and so answers about 3% of all challenges wrongly. */
export async function registerBare(attempt: () => Promise<boolean>) {
  for (let left = 8; left > 0; left--) if (await attempt()) return;
  throw new Error('SIPp could not register');
}
