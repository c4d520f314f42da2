import { isUtf8 } from 'node:buffer';
import type { Field, Finding } from '@mcx/engine';
import type { FieldView, FindingView, MessageView } from '@mcx/report-view';
import type { Masking } from '../masking';
import { printable } from '../printable';
import type { MessageDraft } from './arrows/draft';

const LIMITS = { text: 40_000, value: 1000, fields: 2000, depth: 24, documents: 12, octets: 2048 };

const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, '0');

function hexDump(bytes: Buffer): string {
  const shown = Math.min(bytes.length, LIMITS.octets);
  const lines = Array.from({ length: Math.ceil(shown / 8) }, (_, index) => {
    const row = bytes.subarray(index * 8, index * 8 + 8);
    const octets = [...row].map((octet) => hex(octet, 2)).join(' ');
    return `${hex(index * 8, 4)}  ${octets.padEnd(23)}  ${row.toString('latin1').replace(/[^ -~]/g, '.')}`;
  });
  return [...lines, ...(shown < bytes.length ? [`… ${bytes.length - shown} more octets`] : [])].join('\n');
}

/** Makes what a UE sent fit to show: masked first, so that no cut can split a secret, then bounded and printable. */
export class Presenter {
  constructor(private readonly masking: Masking) {}

  line(text: string, limit?: number): string {
    return printable(this.masking.text(text), limit);
  }

  finding(finding: Finding): FindingView {
    return printableFinding(this.masking.finding(finding));
  }

  message({ fields, xml = [], text, binary, rawNote }: MessageDraft): MessageView {
    const documents = xml
      .slice(0, LIMITS.documents)
      .map(({ title, bytes }) => ({ title: this.line(title), text: this.block(bytes) }));
    return {
      fields: this.fields(fields, [], { left: LIMITS.fields }),
      xml: documents.length > 0 ? documents : undefined,
      raw: text ? this.block(text) : binary && hexDump(binary),
      rawNote,
    };
  }

  private block(bytes: Buffer): string {
    const isText = isUtf8(bytes);
    const text = this.masking.text(bytes.toString(isText ? 'utf8' : 'latin1'));
    const escaped = (line: string): string =>
      isText
        ? printable(line, Infinity)
        : line.replace(/[^ -~]/g, (octet) => `\\x${hex(octet.charCodeAt(0), 2)}`);
    // One endless line must not push the rest of the message out.
    const lines = text.split(/\r?\n/, LIMITS.text).map((line) => clipped(line, LIMITS.text / 2));
    return clipped(lines.join('\n'), LIMITS.text).replace(/[^\n\t…]+/g, escaped);
  }

  private fields(
    fields: readonly Field[],
    parents: readonly string[],
    budget: { left: number },
  ): FieldView[] {
    const shown: FieldView[] = [];
    for (const { name, value, children, defect } of fields) {
      if (budget.left-- <= 0 || parents.length >= LIMITS.depth)
        return [...shown, { name: '…', value: `${fields.length - shown.length} more` }];
      const path = [...parents, name];
      const text = this.masking.value(value, path) || (defect ? this.masking.text(defect.reason) : '');
      shown.push({
        name: printable(this.masking.name(name, parents.at(-1))),
        value: printable(text, LIMITS.value) || undefined,
        children: children.length > 0 ? this.fields(children, path, budget) : undefined,
      });
    }
    return shown;
  }
}

const clipped = (text: string, limit: number): string =>
  text.length > limit ? `${text.slice(0, limit)}… (${text.length - limit} more characters)` : text;

const printableFinding = ({ severity, path, expected, received, clause, quirk }: Finding): FindingView => ({
  severity,
  path: printable(path),
  expected: printable(expected),
  received: printable(received),
  clause: printable(clause),
  quirk,
});
