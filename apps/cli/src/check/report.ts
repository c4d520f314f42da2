import { findingLines, printable } from '@mcx/report';
import { counted } from '@mcx/report-view';
import type { Judgement } from '@mcx/suite';
import { colours } from '../output';
import type { Note } from './notes';

export interface CheckedMessage extends Judgement {
  /** In SIP text, the number of the message. */
  readonly frame: number;
  readonly client: string;
}

export interface Summary {
  messages: number;
  /** Messages without a finding. */
  clean: number;
  errors: number;
  warnings: number;
}

/** `before` sums up the messages that were written earlier. */
export interface Layout {
  message(message: CheckedMessage, before: Summary): string;
  end(notes: readonly Note[], summary: Summary): string;
}

const JSON_START = '{"messages":[\n';

export const jsonLayout: Layout = {
  message: (message, before) => (before.messages === 0 ? JSON_START : ',\n') + JSON.stringify(message),
  end: (notes, summary) =>
    `${summary.messages === 0 ? JSON_START : '\n'}],\n${JSON.stringify({ notes, summary }).slice(1)}\n`,
};

function noteLine({ text, frame, count = 1 }: Note): string {
  const place = frame === undefined ? '' : ` (frame ${frame}${count > 1 ? ` and ${count - 1} more` : ''})`;
  return `${colours.cyan('note:')} ${printable(text)}${place}\n`;
}

function summaryLine({ messages, clean, errors, warnings }: Summary): string {
  if (messages === 0) return colours.yellow('No message from a client was found.');
  const findings = `${counted(errors, 'error')}, ${counted(warnings, 'warning')}`;
  const paint = errors > 0 ? colours.red : colours.green;
  return `${counted(messages, 'client message')}, ${clean} clean: ${paint(findings)}`;
}

export const terminalLayout: Layout = {
  message({ frame, kind, client, findings }) {
    if (findings.length === 0) return '';
    const mark = findings.some(({ severity }) => severity === 'error')
      ? colours.red('✗')
      : colours.yellow('!');
    const title = `${mark} frame ${frame}  ${colours.bold(printable(kind))}  ${colours.dim(printable(client))}`;
    return `${[title, ...findingLines(findings, colours)].join('\n    ')}\n`;
  },
  end: (notes, summary) =>
    `${summary.clean < summary.messages ? '\n' : ''}${notes.map(noteLine).join('')}${summaryLine(summary)}\n`,
};

/** Waits for a slow reader, so that output does not pile up in memory. */
const write = (text: string): Promise<unknown> => new Promise((done) => process.stdout.write(text, done));

/** Prints each message as it comes. The notes are asked for after the last. */
export async function printReport(
  layout: Layout,
  messages: AsyncIterable<CheckedMessage>,
  notes: () => readonly Note[],
): Promise<Summary> {
  const summary: Summary = { messages: 0, clean: 0, errors: 0, warnings: 0 };
  for await (const message of messages) {
    const text = layout.message(message, summary);
    if (text) await write(text);
    summary.messages++;
    if (message.findings.length === 0) summary.clean++;
    for (const { severity } of message.findings) summary[`${severity}s`]++;
  }
  await write(layout.end(notes(), summary));
  return summary;
}
