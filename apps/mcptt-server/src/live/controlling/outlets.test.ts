import type { MediaTerms } from '@mcx/contracts';
import { KeyPurpose, randomKeyMaterial } from '@mcx/mikey-sakke';
import { quirksOf } from '@mcx/parameters';
import { BenchBus, InProcessBroker } from '@mcx/service-kit';
import { expect, it } from 'vitest';
import { groupCallKey } from '../../media/media-keys';
import { outletsOf, ssrcHeard } from './outlets';
import { Party } from './party';

const gmk = randomKeyMaterial(KeyPurpose.Gmk);

function party(name: string, terms: Partial<MediaTerms> = {}, profile: 'approved' | 'core' = 'approved') {
  const quirks = quirksOf(profile, {});
  const user = {
    bench: name,
    userId: `sip:${name}@example.org`,
    group: 'group',
    priority: 3,
    participantType: '',
    quirks,
  };
  const keys = { gmk, own: groupCallKey(gmk, user.userId, quirks) };
  return Object.assign(new Party(name, user, new BenchBus(new InProcessBroker(), name)), {
    terms: { payloadType: 97, ssrc: 1000, keys, ...terms },
  });
}

const talker = party('talker');

it('passes the packets on untouched to those who agree with the talker and have not paused', () => {
  const parties = [talker, party('a'), party('b'), Object.assign(party('c'), { paused: true })];
  expect(outletsOf(talker, parties)).toEqual([
    { benches: ['a', 'b'], key: talker.terms.keys?.own, recorded: false },
  ]);
});

it('gives another payload type an SSRC of its own, the one that Floor Taken names', () => {
  const listeners = [party('a', { payloadType: 99 }), party('b', { payloadType: 0 })];
  const rewrites = outletsOf(talker, [talker, ...listeners]).map(({ rewrite }) => rewrite);
  expect(rewrites).toEqual(
    listeners.map((each) => ({ payloadType: each.terms.payloadType, ssrc: ssrcHeard(talker, each) })),
  );
  expect(new Set([talker.ssrc, ...rewrites.map((rewrite) => rewrite?.ssrc)]).size).toBe(3);
});

it("uses the key that the listener's profile derives, and none for a listener without keys", () => {
  const [core, plain] = outletsOf(talker, [talker, party('a', {}, 'core'), party('b', { keys: undefined })]);
  expect(core).toMatchObject({
    key: groupCallKey(gmk, talker.userId, quirksOf('core', {})),
    rewrite: { ssrc: 1000 },
  });
  expect(core?.key).not.toEqual(talker.terms.keys?.own);
  expect(plain).toMatchObject({ benches: ['b'], key: undefined });
});
