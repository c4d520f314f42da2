import { spawnSync } from 'node:child_process';
import { randomBytes, randomInt } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { answerChallenge, makeVector, recoverSqn, type UsimSecrets } from '@mcx/aka';
import {
  decodeAkaNonce,
  decodeAuts,
  encodeAkaNonce,
  expectedDigestResponse,
  header,
  paramValue,
  parseDigest,
  parseSip,
  type SipRequest,
} from '@mcx/sip';
import { describe, expect, it } from 'vitest';
import { describeWith, shared, sharedPath, tool } from '../support/prerequisites';

const ROUNDS = 7;
const hex = (text = '') => Buffer.from(text, 'hex');

/** The tool's `NAME: value` lines, and its command line for repeating a failure. */
function aucGen(secrets: UsimSecrets, rand: Buffer, extra: Record<string, Buffer | number>) {
  const operator = secrets.algorithm === 'xor' ? {} : secrets.opc ? { opc: secrets.opc } : { op: secrets.op };
  const options = Object.entries({ key: secrets.k, amf: secrets.amf, rand, ...operator, ...extra }).flatMap(
    ([name, value]) => [`--${name}`, Buffer.isBuffer(value) ? value.toString('hex') : String(value)],
  );
  const args = ['--3g', '--algorithm', secrets.algorithm, ...options];
  const { stdout } = spawnSync('osmo-auc-gen', args, { encoding: 'utf8' });
  const lines = stdout.split('\n').map((line) => line.split(':\t'));
  return {
    printed: Object.fromEntries(lines) as Record<string, string>,
    command: `osmo-auc-gen ${args.join(' ')}`,
  };
}

describeWith([tool('osmo-auc-gen')], 'AKA against osmo-auc-gen', () => {
  const common = () => ({ k: randomBytes(16), amf: randomBytes(2) });

  describe.each<[string, () => UsimSecrets]>([
    ['Milenage with OP', () => ({ algorithm: 'milenage', op: randomBytes(16), ...common() })],
    ['Milenage with OPc', () => ({ algorithm: 'milenage', opc: randomBytes(16), ...common() })],
    ['XOR', () => ({ algorithm: 'xor', ...common() })],
  ])('%s', (_, randomSecrets) => {
    it('makes the same vector and nonce, and accepts its challenge', { repeats: ROUNDS }, () => {
      const [secrets, rand] = [randomSecrets(), randomBytes(16)];
      const { printed, command } = aucGen(secrets, rand, { sqn: randomInt(64, 2 ** 47) });
      // With XOR the tool uses a lower SQN than it was given, but prints the one it used.
      const sqn = Number(printed.SQN);
      const keys = { ck: hex(printed.CK), ik: hex(printed.IK) };
      const vector = makeVector(secrets, sqn, rand);
      expect(vector, command).toEqual({ rand, autn: hex(printed.AUTN), xres: hex(printed.RES), ...keys });
      expect(encodeAkaNonce(vector), command).toBe(printed['IMS nonce']);
      expect(answerChallenge(secrets, decodeAkaNonce(printed['IMS nonce']!), 0), command).toEqual({
        outcome: 'accepted',
        res: hex(printed.RES),
        sqn,
        ...keys,
      });
    });

    it('makes an AUTS that both accept, and that both refuse once damaged', { repeats: ROUNDS }, () => {
      const [secrets, highest] = [randomSecrets(), randomInt(64, 2 ** 47)];
      const vector = makeVector(secrets, 1);
      const answer = answerChallenge(secrets, vector, highest);
      if (answer.outcome !== 'sync-failure') expect.unreachable(answer.outcome);
      const damaged = Buffer.from(answer.auts.with(13, answer.auts[13]! ^ 1));
      for (const [auts, sqn] of [
        [answer.auts, highest],
        [damaged, undefined],
      ] as const) {
        const { printed, command } = aucGen(secrets, vector.rand, { auts });
        expect(printed['SQN.MS'], command).toBe(sqn?.toString());
        expect(recoverSqn(secrets, vector.rand, auts), command).toBe(sqn);
      }
    });
  });
});

describeWith([sharedPath('wire/mcop')], "AKA against the MCOP client's registration", () => {
  function recording() {
    const given = JSON.parse(readFileSync(shared('wire/mcop/aka.json'), 'utf8')) as Record<string, string>;
    const secrets: UsimSecrets = {
      algorithm: 'milenage',
      k: hex(given.K),
      op: hex(given.OP),
      amf: hex(given.AMF),
    };
    const register = parseSip(readFileSync(shared('wire/mcop', given.answeredIn!))) as SipRequest;
    const vector = makeVector(secrets, parseInt(given.SQN!, 16), hex(given.RAND));
    return { given, secrets, register, vector, credentials: parseDigest(header(register, 'Authorization')!) };
  }

  it('gives the recorded nonce, RES and digest', () => {
    const { given, register, vector, credentials } = recording();
    expect(encodeAkaNonce(vector)).toBe(paramValue(credentials, 'nonce'));
    expect(vector.xres).toEqual(hex(given.RES));
    expect(expectedDigestResponse(credentials, register, vector.xres)).toBe(
      paramValue(credentials, 'response'),
    );
  });

  it('does not take its all-zero auts for a resynchronisation', () => {
    const { secrets, vector, credentials } = recording();
    const auts = decodeAuts(paramValue(credentials, 'auts')!);
    expect(auts).toEqual(Buffer.alloc(14));
    expect(recoverSqn(secrets, vector.rand, auts)).toBeUndefined();
  });
});
