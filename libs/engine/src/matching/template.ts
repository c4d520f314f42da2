import type { Field } from './field';
import type { Rule, Shape, Standing } from './rule';

/** An expected message. `source` is the clause of every rule that names none of its own. */
export interface Template {
  readonly source: string;
  readonly fields: Shape;
  /** For the fields that `fields` does not name. */
  readonly others?: Rule;
}

export const expect = (source: string, fields: Shape, others?: Rule): Template => ({
  source,
  fields,
  others,
});

/** The template with some of its top-level rules replaced. */
export const refine = (template: Template, changes: Shape): Template => ({
  ...template,
  fields: { ...template.fields, ...changes },
});

export interface Finding {
  readonly severity: 'error' | 'warning';
  readonly path: string;
  readonly expected: string;
  readonly received: string;
  readonly clause: string;
  readonly quirk?: string;
}

export interface Policy {
  enforces(quirk: string): boolean;
  waives(waiver: string): boolean;
}

export const strictPolicy: Policy = { enforces: () => true, waives: () => false };

const SHOWN_LENGTH = 400;

export function rulesOf(entry: Shape[string]): Rule[] {
  if (!entry) return [];
  return 'presence' in entry ? [entry] : entry.filter((rule) => !!rule);
}

/** Every way in which a message departs from a template. */
export function compare(template: Template, fields: readonly Field[], policy = strictPolicy): Finding[] {
  const findings: Finding[] = [];

  function report(standing: Standing, path: string, expected: string, received: string): void {
    const { quirk, advisory, clause = template.source } = standing;
    const binding = !advisory && (quirk === undefined || policy.enforces(quirk));
    const shown = received.length > SHOWN_LENGTH ? `${received.slice(0, SHOWN_LENGTH)}…` : received;
    const severity = binding ? 'error' : 'warning';
    findings.push({ severity, path, expected, received: shown, clause, ...(quirk && { quirk }) });
  }

  function compareShape(
    shape: Shape,
    children: readonly Field[],
    prefix: string,
    outer: Standing,
    others?: Rule,
  ): void {
    const byName = groupByName(children);
    for (const name of Object.keys(shape)) {
      for (const rule of rulesOf(shape[name]))
        compareRule(rule, byName.get(name) ?? [], prefix + name, outer);
    }
    if (!others) return;
    for (const [name, found] of byName) {
      if (!Object.hasOwn(shape, name)) compareRule(others, found, prefix + name, outer);
    }
  }

  function compareRule(rule: Rule, found: readonly Field[], path: string, outer: Standing): void {
    const standing = inherit(outer, rule);
    if (standing.waiver !== undefined && policy.waives(standing.waiver)) return;
    const show = (field: Field): string => rule.shows?.(field) ?? describe(field, rule);
    const mismatch = (shown: readonly Field[], expected = rule.expected): void =>
      report(standing, path, expected, shown.length === 0 ? 'absent' : shown.map(show).join(', '));

    if (found.length === 0) return rule.presence === 'required' ? mismatch([]) : undefined;
    if (rule.presence === 'forbidden') return mismatch(found);
    if (rule.occurrences === 'single' && found.length > 1) {
      report(standing, path, 'exactly one', `${found.length} of them`);
    }
    const readable = found.filter(({ value, defect, opaque }) => {
      if (defect)
        report({ ...outer, clause: defect.clause }, path, 'well-formed', describeDefect(defect, value));
      return !defect && !opaque;
    });
    const [accepted, rejected]: [Field[], Field[]] = [[], []];
    for (const field of readable) (rule.accepts?.(field) === false ? rejected : accepted).push(field);
    const fails =
      rule.occurrences === 'some' ? accepted.length === 0 && rejected.length > 0 : rejected.length > 0;
    if (fails) mismatch(rejected);
    if (!rule.fields && !rule.others) return;
    for (const { children } of rule.occurrences === 'some' ? accepted.slice(0, 1) : readable) {
      compareShape(rule.fields ?? {}, children, `${path}.`, standing, rule.others);
    }
  }

  compareShape(template.fields, fields, '', {}, template.others);
  return distinct(findings);
}

function groupByName(fields: readonly Field[]): Map<string, Field[]> {
  const byName = new Map<string, Field[]>();
  for (const field of fields) {
    const named = byName.get(field.name);
    if (named) named.push(field);
    else byName.set(field.name, [field]);
  }
  return byName;
}

const inherit = (outer: Standing, rule: Rule): Standing => ({
  clause: rule.clause ?? outer.clause,
  quirk: rule.quirk ?? outer.quirk,
  waiver: rule.waiver ?? outer.waiver,
  advisory: rule.advisory ?? outer.advisory,
});

const describe = ({ value }: Field, rule: Rule): string =>
  value || (rule.presence === 'forbidden' ? 'present' : 'empty');

export const describeDefect = ({ reason, offset }: { reason: string; offset: number }, value = ''): string =>
  `${reason} at offset ${offset}${value && ` of ${value}`}`;

/** Several rules on one field, or one rule on a repeated field, can find the same thing. */
function distinct(findings: readonly Finding[]): Finding[] {
  return [...new Map(findings.map((finding) => [JSON.stringify(finding), finding])).values()];
}
