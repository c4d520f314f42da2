import type { FieldView, FindingView } from './case-view';

export interface MarkedField {
  readonly name: string;
  readonly value?: string;
  /** It is not in the message: the row is only there to carry findings. */
  readonly missing?: boolean;
  readonly findings: readonly FindingView[];
  readonly children: readonly MarkedField[];
  /** It has a finding, or something within it has. */
  readonly marked: boolean;
}

/** Names may hold dots and may repeat, so the field is the one that goes furthest along the path. */
function fitOf(field: FieldView, path: string, received: string): number {
  if (path === field.name) return field.value && received.includes(field.value) ? 2000 : 1000;
  if (!path.startsWith(`${field.name}.`)) return 0;
  const rest = path.slice(field.name.length + 1);
  return 1 + Math.max(0, ...(field.children ?? []).map((child) => fitOf(child, rest, received)));
}

/** The fields with each finding at its place. One on a field that is not there gets a row of its own. */
export function markFields(
  fields: readonly FieldView[],
  findings: readonly FindingView[],
  prefix = '',
): MarkedField[] {
  const pathOf = ({ path }: FindingView): string => path.slice(prefix.length);
  const places = findings.map((finding) => {
    const fits = fields.map((field) => fitOf(field, pathOf(finding), finding.received));
    const best = Math.max(0, ...fits);
    return best > 0 ? fits.indexOf(best) : -1;
  });
  const at = (place: number): FindingView[] => findings.filter((_, index) => places[index] === place);
  const strays = at(-1);
  const missing = [...new Set(strays.map(pathOf))].map((name) => ({
    name,
    missing: true,
    findings: strays.filter((finding) => pathOf(finding) === name),
    children: [],
    marked: true,
  }));
  const present = fields.map(({ name, value, children = [] }, index) => {
    const here = at(index);
    const deeper = here.filter((finding) => pathOf(finding) !== name);
    return {
      name,
      value,
      findings: here.filter((finding) => pathOf(finding) === name),
      children: markFields(children, deeper, `${prefix}${name}.`),
      marked: here.length > 0,
    };
  });
  return [...missing, ...present];
}
