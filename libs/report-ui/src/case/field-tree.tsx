import type { FindingView, MarkedField } from '@mcx/report-view';
import type { ReactElement } from 'react';
import { sourceOf } from '../common/finding-table';
import { toneOf } from '../common/verdict-badge';

/** They tell how a body was protected, which is seldom what the reader is after. */
const FOLDED = /^(signatures?|encryption)$/;

export function Mismatch({ finding }: { readonly finding: FindingView }): ReactElement {
  return (
    <dl className="mismatch" data-tone={toneOf(finding.severity)}>
      <dt>expected</dt>
      <dd>{finding.expected}</dd>
      <dt>received</dt>
      <dd>{finding.received}</dd>
      <dt>{finding.severity === 'warning' ? 'warning' : 'clause'}</dt>
      <dd>{sourceOf(finding)}</dd>
    </dl>
  );
}

export interface FieldTreeProps {
  readonly fields: readonly MarkedField[];
}

/** What leads to a finding is unfolded. So is a body, unless that would bury a finding beside it. */
export function FieldTree({ fields }: FieldTreeProps): ReactElement {
  const hasMarks = fields.some(({ marked }) => marked);
  return (
    <ul className="fields">
      {fields.map(({ name, value, missing, findings, children, marked }, index) => {
        const isContainer = !value || /^application\/\S+$/.test(value);
        const row = (
          <>
            <span className="field-name">{name}</span> <span className="isolated">{value}</span>
            {missing && findings.some(({ received }) => received === 'absent') && (
              <i className="muted">absent</i>
            )}
          </>
        );
        return (
          <li key={index} data-tone={toneOf(findings[0]?.severity)}>
            {children.length === 0 ? (
              <div className="field">{row}</div>
            ) : (
              <details
                open={
                  children.some((child) => child.marked) ||
                  (isContainer && !hasMarks && !marked && !FOLDED.test(name))
                }
              >
                <summary className="field">{row}</summary>
                <FieldTree fields={children} />
              </details>
            )}
            {findings.map((finding, position) => (
              <Mismatch key={position} finding={finding} />
            ))}
          </li>
        );
      })}
    </ul>
  );
}
