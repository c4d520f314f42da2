import { CsvError, parse } from 'csv-parse/sync';
import { ConfigError, type Place, type Problem } from './config-error';
import { type Entry, type ParameterList, textOrNothing, type Written } from './written';

interface Row {
  readonly cells: readonly string[];
  readonly at: Place;
}

const DELIMITERS = [',', ';', '\t', '|'];
const PARAMETER_NAME = /^(?:[\w*]+\.)?(p[cx]_\w+)$/i;
const VALUE_HEADING = /^((parameter|pixit|pics|actual|lab) ?)?value$/i;
/** A spreadsheet keeps 15 digits of a number, and writes zeros for the rest. */
const ROUNDED = /^[1-9]\d{14}0{17,}$/;

const isName = (cell: string): boolean => PARAMETER_NAME.test(cell);
const filled = (cells: readonly string[]): number => cells.filter(Boolean).length;

/** Reads a sheet with a column of names and a column of values. Titles and other columns may surround them. */
export function parseCsv(source: string, file: string): ParameterList {
  const rows = bestRows(source, file);
  const first = rows.findIndex(({ cells }) => cells.some(isName));
  const nameColumn = rows[first]?.cells.findIndex(isName);
  if (nameColumn === undefined) {
    throw new ConfigError([{ at: { file }, reason: 'has no row with a name (px_… or pc_…) and a value' }]);
  }
  const headerIndex = rows
    .slice(0, first)
    .findLastIndex(({ cells }) => cells.some((cell) => VALUE_HEADING.test(cell)));
  const header = rows[headerIndex]?.cells;
  const valueColumn = header?.findIndex((cell) => VALUE_HEADING.test(cell)) ?? nameColumn + 1;
  const width = header ? header.findLastIndex(Boolean) + 1 : valueColumn + 1;
  const surplus = header
    ? 'has more cells than the header; put a value that holds the separator in double quotes'
    : 'has more cells than a name and a value; add a header row that calls the right column Value';

  const entries: Entry[] = [];
  const problems: Problem[] = [];
  rows.forEach(({ cells, at }, index) => {
    const [name = '', value = ''] = [cells[nameColumn], cells[valueColumn]];
    if (cells[0]?.startsWith('#') && nameColumn === 0) return;
    if (!isName(name) && cells.some((cell) => /^p[cx]_\w/i.test(cell))) {
      problems.push({ at, reason: 'the name is not alone in its column; check the separators of this row' });
    } else if (
      isName(name) ||
      (value && !VALUE_HEADING.test(value) && index > (header ? headerIndex : first))
    ) {
      const tooWide = filled(cells.slice(width)) > 0;
      const written: Written = tooWide ? { kind: 'unreadable', at, reason: surplus } : valueOf(value, at);
      entries.push({ key: PARAMETER_NAME.exec(name)?.[1] ?? name, at, value: written });
    }
  });
  return { entries, problems };
}

/** The separator is the one that leaves most names in a cell of their own. */
function bestRows(source: string, file: string): Row[] {
  const readings = DELIMITERS.map((delimiter) => rowsOf(source, file, delimiter));
  const score = ({ rows }: Reading): number =>
    rows.filter(({ cells }) => cells.length > 1 && cells.some(isName)).length;
  const { rows, broken } = readings.reduce((best, next) => (score(next) > score(best) ? next : best));
  if (broken)
    throw new ConfigError([{ at: broken, reason: 'a double quote is not closed, or stands inside a cell' }]);
  return rows;
}

interface Reading {
  readonly rows: Row[];
  readonly broken?: Place;
}

function rowsOf(source: string, file: string, delimiter: string): Reading {
  const rows: Row[] = [];
  let line = 1;
  const keep = (record: string[], { lines }: { lines: number }): null => {
    const cells = record.map((cell) => cell.trim());
    if (filled(cells) > 0) rows.push({ cells, at: { file, line } });
    line = lines + 1;
    return null;
  };
  try {
    const ltrim = delimiter !== '\t';
    parse(source, { delimiter, ltrim, relax_column_count: true, relax_quotes: true, on_record: keep });
    return { rows };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    return { rows, broken: { file, line } };
  }
}

/** `="0011"` keeps a spreadsheet from reading a number; `"text"` is how clause 9 prints its defaults. */
function valueOf(cell: string, at: Place): Written {
  if (ROUNDED.test(cell)) {
    return {
      kind: 'unreadable',
      at,
      reason: "looks rounded by a spreadsheet; enter it again as '…'O, in a text cell",
    };
  }
  if (/^#(N\/A|[A-Z/0]+[!?]|#+)$/.test(cell))
    return { kind: 'unreadable', at, reason: "holds a spreadsheet's error" };
  return textOrNothing(cell.replace(/^=?"(.*)"$/, '$1').replace(/^'(\w+)$/, '$1'), at);
}
