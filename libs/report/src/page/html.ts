import { caseElement, REPORT_ELEMENT, type ReportView } from '@mcx/report-view';
import { createHash } from 'node:crypto';
import { printable } from '../printable';

export const REPORT_FILE = 'report.html';

const hashOf = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** Every text is made printable here, wherever it came from, and no "<" is left to end the element. */
const dataOf = (report: ReportView): string =>
  JSON.stringify(report, (_, value: unknown) =>
    typeof value === 'string' ? printable(value, 2000) : value,
  ).replaceAll('<', '\\u003c');

/**
 * The whole report as one file. `views` are the cases' packed views, in the order of `report.cases`: the page
 * unpacks one when it is opened. Its policy lets nothing load, and no script run but its own.
 */
export async function reportHtml(
  report: ReportView,
  views: readonly (Buffer | undefined)[],
): Promise<string> {
  const { script, style } = await import('virtual:report-page');
  const policy = `default-src 'none'; script-src ${hashOf(script)}; style-src ${hashOf(style)}; base-uri 'none'; form-action 'none'`;
  const cases = views.flatMap((view, index) =>
    view
      ? `<script type="application/gzip" id="${caseElement(index)}">${view.toString('base64')}</script>`
      : [],
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<title>mcx report</title>
<style>${style}</style>
</head>
<body>
<noscript>This report needs JavaScript. Save the file and open it in a browser.</noscript>
<div id="root"></div>
<script type="application/json" id="${REPORT_ELEMENT}">${dataOf(report)}</script>
${cases.join('\n')}
<script>${script}</script>
</body>
</html>
`;
}
