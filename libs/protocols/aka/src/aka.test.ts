import { DecodeError } from '@mcx/wire';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { answerChallenge, deriveOpc, makeVector, MAX_SQN, recoverSqn, type UsimSecrets } from '.';
import { milenage } from './milenage';

const hex = (text: string) => Buffer.from(text, 'hex');
const flipLastBit = (bytes: Buffer) => Buffer.from(bytes.with(-1, bytes.at(-1)! ^ 1));

// Test set 1 of TS 35.208.
const k = hex('465b5ce8b199b49faa5f0a2ee238a6bc');
const op = hex('cdc202d5123e20f62b6d676ac72cb318');
const opc = hex('cd63cb71954a9f4e48a5994e37a02baf');
const rand = hex('23553cbe9637a89d218ae64dae47bf35');
const amf = hex('b9b9');

describe('Milenage', () => {
  it.each([{ op }, { opc }])('gives the vector of test set 1', (operator) => {
    expect(makeVector({ algorithm: 'milenage', k, amf, ...operator }, 0xff9bb4d0b607, rand)).toEqual({
      rand,
      autn: hex('55f328b43577b9b94a9ffac354dfafb3'),
      xres: hex('a54211d5e3ba50bf'),
      ck: hex('b40ba9a3c58b2a05bbf0d987b21bf8cb'),
      ik: hex('f769bcd751044604127672711c6d3441'),
    });
  });

  it('gives its OPc, f1* and f5*', () => {
    const { macS, akStar } = milenage(k, opc, rand);
    expect(deriveOpc(k, op)).toEqual(opc);
    expect(macS(hex('ff9bb4d0b607'), amf)).toEqual(hex('01cfaf9ec4e871e9'));
    expect(akStar).toEqual(hex('451e8beca43b'));
  });
});

describe('the XOR algorithm', () => {
  it('gives the vector that osmo-auc-gen gives', () => {
    const secrets: UsimSecrets = {
      algorithm: 'xor',
      k: hex('000102030405060708090a0b0c0d0e0f'),
      amf: hex('8000'),
    };
    expect(makeVector(secrets, 68, Buffer.alloc(16, 0x34))).toMatchObject({
      autn: hex('3730313233788000343536373075b233'),
      xres: hex('34353637303132333c3d3e3f38393a3b'),
      ck: hex('353637303132333c3d3e3f38393a3b34'),
      ik: hex('3637303132333c3d3e3f38393a3b3435'),
    });
  });
});

describe.each<UsimSecrets>([
  { algorithm: 'milenage', k, op, amf },
  { algorithm: 'xor', k, amf },
])('network and USIM with $algorithm', (secrets) => {
  it('agree on a fresh challenge and resynchronise after a stale one', () => {
    const sqns = fc.integer({ min: 1, max: MAX_SQN });
    fc.assert(
      fc.property(sqns, fc.uint8Array({ minLength: 16, maxLength: 16 }), (sqn, random) => {
        const vector = makeVector(secrets, sqn, Buffer.from(random));
        const { xres: res, ck, ik } = vector;
        expect(answerChallenge(secrets, vector, sqn - 1)).toEqual({ outcome: 'accepted', res, ck, ik, sqn });
        for (const highest of [sqn, MAX_SQN]) {
          const answer = answerChallenge(secrets, vector, highest);
          if (answer.outcome !== 'sync-failure') expect.unreachable(answer.outcome);
          expect(recoverSqn(secrets, vector.rand, answer.auts)).toBe(highest);
          expect(recoverSqn(secrets, vector.rand, flipLastBit(answer.auts))).toBeUndefined();
        }
      }),
      { seed: 1 },
    );
  });

  it('report a wrong MAC before a stale SQN', () => {
    const autn = flipLastBit(makeVector(secrets, 1, rand).autn);
    expect(answerChallenge(secrets, { rand, autn }, 5)).toEqual({ outcome: 'mac-failure' });
  });

  it('name input of the wrong size', () => {
    expect(() => makeVector({ ...secrets, k: amf }, 1)).toThrow('K must have 16 octets but has 2');
    expect(() => makeVector(secrets, MAX_SQN + 1)).toThrow('SQN must be an integer');
    expect(() => recoverSqn(secrets, rand, amf)).toThrow(DecodeError);
    expect(() => answerChallenge(secrets, { rand, autn: amf }, 0)).toThrow('AUTN has 2 octets instead of 16');
  });
});
