import type { Colours } from '@mcx/report';
import picocolors from 'picocolors';

const { NO_COLOR, FORCE_COLOR } = process.env;

export const colours: Colours = picocolors.createColors(!NO_COLOR && (process.stdout.isTTY || !!FORCE_COLOR));

export function print(...lines: string[]): void {
  process.stdout.write(lines.map((line) => `${line}\n`).join(''));
}

export const printJson = (value: unknown): void => print(JSON.stringify(value, undefined, 2));

/** Rows with every column but the last padded to its widest cell. */
export function printTable(rows: readonly (readonly string[])[]): void {
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  print(
    ...rows.map((row) =>
      row
        .map((cell, column) => cell.padEnd(width(column)))
        .join('  ')
        .trimEnd(),
    ),
  );
}
