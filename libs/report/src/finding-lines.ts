import type { Finding } from '@mcx/engine';
import picocolors from 'picocolors';
import { printable } from './printable';

export type Colours = ReturnType<typeof picocolors.createColors>;

const plainText: Colours = picocolors.createColors(false);

const LINE_WIDTH = 116;

/** A line per finding, with the columns aligned; one that is too long for that gets a line per column. */
export function findingLines(findings: readonly Finding[], colours: Colours = plainText): string[] {
  const rows = findings.map(({ severity, path, expected, received, clause, quirk }) => ({
    paint: severity === 'error' ? colours.red : colours.yellow,
    cells: [
      `${severity === 'warning' ? 'warning: ' : ''}${printable(path)}`,
      `expected ${printable(expected)}`,
      `received ${printable(received)}`,
      printable(`${clause}${quirk ? ` (quirk ${quirk})` : ''}`),
    ],
  }));
  const short = rows.filter(({ cells }) => cells.join('   ').length <= LINE_WIDTH);
  const width = (column: number): number => Math.max(...short.map(({ cells }) => cells[column]?.length ?? 0));
  return rows.flatMap((row) => {
    const aligned = short.includes(row);
    const [path = '', expected = '', received = '', source = ''] = row.cells.map((cell, column) =>
      aligned && column < 3 ? cell.padEnd(width(column)) : cell,
    );
    if (aligned) return [[row.paint(path), expected, received, colours.dim(source)].join('   ')];
    return [`${row.paint(path)}   ${colours.dim(source)}`, `  ${expected}`, `  ${received}`];
  });
}
