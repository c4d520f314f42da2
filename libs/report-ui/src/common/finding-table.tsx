import type { FindingView, LocatedFinding } from '@mcx/report-view';
import type { ReactElement } from 'react';
import { toneOf } from './verdict-badge';

export const sourceOf = ({ clause, quirk }: FindingView): string =>
  quirk ? `${clause} (quirk ${quirk})` : clause;

export interface FindingTableProps {
  readonly findings: readonly LocatedFinding[];
  /** The link to the message that a finding is about. */
  hrefOf?(finding: LocatedFinding): string;
}

const headingOf = ({ step, message, frame }: LocatedFinding): string =>
  [step && `Step ${step}`, message, frame && `frame ${frame}`].filter(Boolean).join(' · ');

/** A table for each message that has findings. */
export function FindingTable({ findings, hrefOf }: FindingTableProps): ReactElement {
  const byHeading = new Map<string, [LocatedFinding, ...LocatedFinding[]]>();
  for (const finding of findings)
    byHeading.set(headingOf(finding), [...(byHeading.get(headingOf(finding)) ?? []), finding]);
  return (
    <>
      {[...byHeading].map(([heading, rows]) => (
        <table className="findings" key={heading}>
          <caption>{hrefOf ? <a href={hrefOf(rows[0])}>{heading}</a> : heading}</caption>
          <thead>
            <tr>
              {['Field', 'Expected', 'Received', 'Clause'].map((name) => (
                <th key={name}>{name}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((finding, index) => (
              <tr key={index} data-tone={toneOf(finding.severity)}>
                <td className="mono">
                  {finding.severity === 'warning' && 'warning: '}
                  {finding.path}
                </td>
                <td className="mono">{finding.expected}</td>
                <td className="mono">{finding.received}</td>
                <td>{sourceOf(finding)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      ))}
    </>
  );
}
