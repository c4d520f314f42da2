import { type Rule, rulesOf, type Shape, type Template } from '@mcx/engine';

type Change = (rule: Rule) => Rule | undefined;

function adjustShape(shape: Shape, [name = '', ...rest]: readonly string[], change: Change): Shape {
  if (!shape[name]) return shape;
  const inner: Change = (rule) => ({
    ...rule,
    fields: rule.fields && adjustShape(rule.fields, rest, change),
  });
  return { ...shape, [name]: rulesOf(shape[name]).map(rest.length === 0 ? change : inner) };
}

/** The template with the rules at a path of names changed, if it has any there. */
export const adjust = (template: Template, path: readonly string[], change: Change): Template => ({
  ...template,
  fields: adjustShape(template.fields, path, change),
});

export const anyValue: Change = (rule) => ({ ...rule, expected: 'present', accepts: undefined });

export const anyNumberOfThem: Change = (rule) => ({ ...rule, occurrences: 'each' });

export const unjudged: Change = () => undefined;
