import { describe, expect as assert, it } from 'vitest';
import { field, flatten, group, unreadable } from './field';
import {
  absent,
  advisory,
  between,
  equals,
  has,
  only,
  optional,
  present,
  presentIf,
  single,
  some,
} from './rule';
import { compare, expect, refine } from './template';

const brief = (...args: Parameters<typeof compare>) =>
  compare(...args).map(({ severity, path, expected, received, clause }) =>
    [severity, path, expected, received, clause].join(' | '),
  );

describe('compare', () => {
  it('lists every mismatch, each with the nearest clause', () => {
    const template = expect('table 1', {
      source: equals(0),
      type: equals(1, 'clause 2'),
      track: absent(),
      via: has({ port: between(1, 9), host: present() }, present('clause 3')),
    });
    const message = flatten([field('type', 17), group('track'), group('via', field('port', '1x'))]);
    assert(brief(template, message)).toEqual([
      'error | source | 0 | absent | table 1',
      'error | type | 1 | 17 | clause 2',
      'error | track | absent | present | table 1',
      'error | via.port | 1 to 9 | 1x | clause 3',
      'error | via.host | present | absent | clause 3',
    ]);
  });

  it('reports a missing parent once, and judges an optional field only when it is there', () => {
    const template = expect('t', { sdp: has({ v: equals(0), s: present() }), priority: optional(equals(1)) });
    assert(brief(template, [])).toEqual(['error | sdp | present | absent | t']);
    assert(brief(refine(template, { sdp: undefined }), flatten(field('priority', 2)))).toEqual([
      'error | priority | 1 | 2 | t',
    ]);
  });

  it('refuses unnamed children of a closed field, whatever they are called', () => {
    const template = expect('t', { form: only({ user: present(), free: undefined }) });
    const message = [group('form', field('user', 'a'), field('free', 'b'), field('constructor', 'c'))];
    assert(brief(template, message)).toEqual(['error | form.constructor | absent | c | t']);
  });

  it('tells each, single and some apart', () => {
    const message = flatten([field('tag', 'a'), field('tag', 'b')]);
    assert(brief(expect('t', { tag: equals('a') }), message)).toEqual(['error | tag | a | b | t']);
    assert(brief(expect('t', { tag: single(present()) }), message)).toEqual([
      'error | tag | exactly one | 2 of them | t',
    ]);
    assert(brief(expect('t', { tag: some(equals('b')) }), message)).toEqual([]);
    assert(brief(expect('t', { tag: some(equals('c')) }), message)).toEqual(['error | tag | c | a, b | t']);
  });

  it('does not judge what is not known', () => {
    const template = expect('t', { id: equals(undefined), queueing: presentIf(undefined) });
    assert(brief(template, flatten(field('id', 'any')))).toEqual([]);
  });

  it('reports an unreadable field with its offset and its own clause', () => {
    const message = [unreadable('via', 'x y', { reason: 'expected a slash', offset: 1, clause: 'grammar' })];
    assert(brief(expect('t', { via: [has({ host: present() }), equals('z')] }), message)).toEqual([
      'error | via | well-formed | expected a slash at offset 1 of x y | grammar',
    ]);
  });

  it('softens quirks and drops waivers as the policy says, down to the nested rules', () => {
    const template = expect('t', {
      a: { ...has({ b: present() }), quirk: 'strict' },
      c: { ...present(), waiver: 'srtp' },
      d: advisory(present()),
    });
    const findings = (enforces: boolean) =>
      compare(template, [group('a')], { enforces: () => enforces, waives: () => !enforces });
    assert(findings(true).map(({ severity }) => severity)).toEqual(['error', 'error', 'warning']);
    assert(findings(false)).toMatchObject([
      { path: 'a.b', severity: 'warning', quirk: 'strict' },
      { path: 'd', severity: 'warning' },
    ]);
  });
});
