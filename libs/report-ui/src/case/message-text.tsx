import type { FindingView } from '@mcx/report-view';
import { Fragment, type ReactElement } from 'react';
import { toneOf } from '../common/verdict-badge';
import { Mismatch } from './field-tree';

/** A tag a line, but for an element that holds only text. */
export function indentXml(text: string): string {
  let depth = 0;
  const lines = text.split(/(?<=>)\s*(?=<)/).map((piece) => {
    if (piece.startsWith('</')) depth = Math.max(0, depth - 1);
    const line = '  '.repeat(Math.min(depth, 20)) + piece;
    if (/^<[^/?!]/.test(piece) && !piece.includes('</') && !piece.endsWith('/>')) depth++;
    return line;
  });
  return lines.join('\n');
}

/** Whether a line is the header or the XML element that a finding is about. The fields are the full account. */
function concerns(line: string, { path }: FindingView): boolean {
  const [first = '', ...rest] = path.split('.');
  const last = rest.findLast((name) => !/^(mc\w+(String|URI|Boolean)|@.*)$/.test(name));
  if (line.toLowerCase().startsWith(`${first.toLowerCase()}:`)) return true;
  return last !== undefined && new RegExp(`^\\s*<(\\w+:)?${last.replace(/\W/g, '.')}[ />]`).test(line);
}

export interface MessageTextProps {
  readonly text: string;
  readonly findings: readonly FindingView[];
}

/** Text with each finding under the one line that it is about, if there is just one. */
export function MessageText({ text, findings }: MessageTextProps): ReactElement {
  const lines = text.split('\n');
  const places = findings.map((finding) => {
    const at = lines.findIndex((line) => concerns(line, finding));
    return at === lines.findLastIndex((line) => concerns(line, finding)) ? at : -1;
  });
  return (
    <div className="message-text">
      {lines.map((line, index) => {
        const here = findings.filter((_, position) => places[position] === index);
        return (
          <Fragment key={index}>
            <div data-tone={toneOf(here[0]?.severity)}>{line || ' '}</div>
            {here.map((finding, position) => (
              <Mismatch key={position} finding={finding} />
            ))}
          </Fragment>
        );
      })}
    </div>
  );
}
