import { compare, type Field, type Finding, type Template } from '@mcx/engine';
import { quirkNames, quirks } from '@mcx/parameters';
import { describe, expect, it, vi } from 'vitest';
import { type Setup, summaryOf, useTestbed } from '../support/testbed';
import { expectCountsInDocs } from './support/docs';
import { type Mutant, mutantsOf } from './support/mutants';
import { narrowed, selectedCases } from './support/selection';
import { configurations, variationGroups } from './support/setups';
import { exportedTemplates } from './support/template-names';

const makers = vi.hoisted(() => new WeakMap<object, string[]>());

// A template does not know its name, so it is taken from the stack when the template is made.
vi.mock('@mcx/engine', async (importOriginal) => {
  const engine = await importOriginal<typeof import('@mcx/engine')>();
  const { templatesOnStack } = await import('./support/template-names');
  const noted = (template: Template, inherited: string[] = []) => {
    makers.set(template, [...inherited, ...templatesOnStack()]);
    return template;
  };
  return {
    ...engine,
    expect: (...all: Parameters<typeof engine.expect>) => noted(engine.expect(...all)),
    refine: (...all: Parameters<typeof engine.refine>) => noted(engine.refine(...all), makers.get(all[0])),
  };
});

// A wait for an optional message needs idle time, which a steady flow of other cases would not leave.
const run = await useTestbed({ benches: 1 });

const corePolicy = { enforces: () => false, waives: () => false };
const reached = new Set<string>();
const tried = new Set<string>();
const fired = new Map<string, Pick<Mutant, 'kind' | 'quirk'>>();

/** Why the check does not do its work, if it does not. */
function shortcoming(template: Template, { path, expected, quirk, advisory, tries }: Mutant) {
  const isTheOne = (finding: Finding) =>
    finding.path === path && finding.expected === expected && finding.quirk === quirk;
  const caught = tries.find((fields) => compare(template, fields).some(isTheOne));
  if (!caught) return 'gives no finding';
  const { clause, severity } = compare(template, caught).find(isTheOne)!;
  if (!/^(TS|RFC) \d/.test(clause)) return `cites "${clause}"`;
  if (severity !== (advisory ? 'warning' : 'error')) return `is of severity ${severity}`;
  const inCore = compare(template, caught, corePolicy).find(isTheOne)?.severity;
  return inCore === (quirk ? 'warning' : severity)
    ? undefined
    : `is of severity ${inCore} in the core profile`;
}

function shortcomingsOf(template: Template, fields: readonly Field[]): string[] {
  const names = makers.get(template) ?? [];
  for (const name of names) reached.add(name);
  return mutantsOf(template, fields).flatMap((mutant) => {
    const { kind, path, expected, quirk } = mutant;
    const check = `${names.at(-1) ?? template.source}: ${path}, ${kind}${quirk ? ` (${quirk})` : ''},`;
    if (tried.has(check + expected)) return [];
    tried.add(check + expected);
    const problem = shortcoming(template, mutant);
    if (!problem) fired.set(check, { kind, quirk });
    return problem ? `${check} ${problem}` : [];
  });
}

/** Between them, these UEs make the templates take each of their forms. */
const setups = {
  'inverted PICS': { ...configurations.invertedPics, ue: variationGroups.first.ue },
  'the core profile': {
    ...variationGroups.second,
    config: { ...variationGroups.second.config, profile: 'core' },
  },
} satisfies Record<string, Setup>;

describe.for(Object.entries(setups))('with %s', ([, setup]) => {
  it.concurrent.for(selectedCases.map((each) => [each.id, each] as const))(
    'every check of %s fires',
    async ([, testCase], { expect }) => {
      const comparisons: [Template, readonly Field[]][] = [];
      const record = await run(testCase, setup, {
        onComparison: (...pair) => comparisons.push([pair[0], pair[1]]),
      });
      expect(summaryOf(record)).toBe('pass');
      expect(comparisons).not.toEqual([]);
      expect(comparisons.flatMap(([template, fields]) => shortcomingsOf(template, fields))).toEqual([]);
    },
  );
});

describe.skipIf(narrowed)('the whole suite', () => {
  it('reaches every exported template', () => {
    expect(exportedTemplates).toContain('sip/invite.ts callInvite');
    expect(exportedTemplates.filter((name) => !reached.has(name))).toEqual([]);
  });

  it('has a check for every demand in the table of quirks', () => {
    const checked = new Set([...fired.values()].map(({ quirk }) => quirk));
    expect(quirkNames.filter((name) => quirks[name].kind === 'demand' && !checked.has(name))).toEqual([]);
  });

  it('is counted in the docs', () => {
    const count = (kind: Mutant['kind']) => [...fired.values()].filter((each) => each.kind === kind).length;
    return expectCountsInDocs('checks', {
      Templates: reached.size,
      'Checks that fired': fired.size,
      'By a field removed': count('removed'),
      'By a field altered': count('altered'),
      'By a field added': count('added'),
      'By a field repeated': count('repeated'),
    });
  });
});
