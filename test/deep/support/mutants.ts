import { type Field, group, optional, type Rule, rulesOf, type Shape, type Template } from '@mcx/engine';

/** A good message with one thing changed, and the finding that must follow. */
export interface Mutant {
  readonly kind: 'removed' | 'altered' | 'added' | 'repeated';
  readonly path: string;
  readonly expected: string;
  readonly quirk?: string;
  readonly advisory?: boolean;
  /** A rule is a black box, so an alteration has several tries, of which one must be caught. */
  readonly tries: readonly (readonly Field[])[];
}

/** Where some fields lie in a message. */
interface Place extends Pick<Rule, 'quirk' | 'advisory'> {
  readonly prefix: string;
  readonly fields: readonly Field[];
  /** The whole message with other fields here. */
  rebuild(fields: readonly Field[]): readonly Field[];
}

/** A name that no template has. */
const STRANGER = 'x-unheard-of';

const WRONG_VALUES = ['wrong', '', '192.0.2.1', '99999', 'a+b=c'];

/** Wrong values, and wrong children for the rules that look at a field as a whole. */
function alterations(field: Field): Field[] {
  const { value, children } = field;
  const extra = (...names: string[]) => names.map((name, index) => ({ ...group(name), value: `${index}` }));
  return [
    ...[...WRONG_VALUES, `${value}/wrong`].map((other) => ({ ...field, value: other })),
    ...[
      [],
      children.map((child) => ({ ...child, value: 'wrong' })),
      [...children, ...extra('b=RS')],
      [...children, ...extra('a=ssrc', 'a=ssrc')],
    ].map((others) => ({ ...field, children: others })),
  ];
}

function* ofRule(name: string, rule: Rule, place: Place): Generator<Mutant> {
  const { fields, rebuild } = place;
  const path = place.prefix + name;
  const standing = { quirk: rule.quirk ?? place.quirk, advisory: rule.advisory ?? place.advisory };
  const found = fields.filter((each) => each.name === name);
  const rest = fields.filter((each) => each.name !== name);
  const mutant = (kind: Mutant['kind'], tries: Field[][], expected = rule.expected): Mutant => ({
    kind,
    path,
    expected,
    ...standing,
    tries: tries.map((changed) => rebuild([...rest, ...changed])),
  });
  if (rule.presence === 'forbidden') return yield mutant('added', [[{ ...group(name), value: 'added' }]]);

  // What the message lacks is made up, so that the rules for optional fields are tried too.
  const sample = found.find((each) => rule.accepts?.(each) ?? true) ?? group(name);
  if (rule.presence === 'required') yield mutant('removed', [[]]);
  if (rule.accepts)
    yield mutant(
      'altered',
      alterations(sample).map((each) => [each]),
    );
  if (rule.occurrences === 'single') yield mutant('repeated', [[sample, sample]], 'exactly one');
  yield* ofShape(rule.fields ?? {}, rule.others, {
    ...standing,
    prefix: `${path}.`,
    fields: sample.children,
    rebuild: (children) => rebuild([...rest, { ...sample, children }]),
  });
}

function* ofShape(shape: Shape, others: Rule | undefined, place: Place): Generator<Mutant> {
  for (const [name, entry] of Object.entries(shape))
    for (const rule of rulesOf(entry)) yield* ofRule(name, rule, place);
  if (!others) return;
  // This rule is for whatever fields there are, and so misses none.
  const unnamed = place.fields.map(({ name }) => name).filter((name) => !Object.hasOwn(shape, name));
  for (const name of others.presence === 'forbidden' ? [STRANGER] : new Set(unnamed))
    yield* ofRule(name, others.presence === 'required' ? optional(others) : others, place);
}

/** One for every demand of every rule in the template. */
export const mutantsOf = (template: Template, fields: readonly Field[]): Mutant[] => [
  ...ofShape(template.fields, template.others, { prefix: '', fields, rebuild: (same) => same }),
];
