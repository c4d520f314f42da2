import type { ReportView, Setting } from '@mcx/report-view';
import type { ReactElement } from 'react';

function Settings({
  title,
  rows,
  className,
}: {
  title: string;
  rows: readonly Setting[];
  className: string;
}): ReactElement {
  return (
    <div className={`settings card ${className}`}>
      <h2>{title}</h2>
      <dl>
        {rows.map(({ name, value }) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd className="isolated">{value}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}

/** Every printout ends with how the client was judged; only that of this page has the parameters too. */
export function Setup({
  report,
  onScreen,
}: {
  readonly report: ReportView;
  readonly onScreen: boolean;
}): ReactElement {
  return (
    <section className={onScreen ? 'sheet' : 'sheet print-only'} aria-label="Set-up">
      <Settings title="Set-up" rows={report.facts} className="facts" />
      {onScreen && report.settings.length > 0 && (
        <Settings
          title="Configuration and parameters, with secrets hidden"
          rows={report.settings}
          className="parameters"
        />
      )}
    </section>
  );
}
