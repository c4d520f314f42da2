import fc from 'fast-check';
import { expect, it } from 'vitest';
import { stringify } from 'yaml';
import { parseCsv } from './csv';
import { parseTitan } from './titan';
import { parseYaml } from './yaml';

const unit = fc.constantFrom(...`a0é€ ,;|#"'\\/*:=&{[-`);
/** Between letters, since a sheet's cell is trimmed and may stand in quotes of its own. */
const text = fc.string({ unit }).map((inner) => `a${inner}z`);
const parameters = fc.dictionary(fc.stringMatching(/^px_\w+$/), text, { minKeys: 1 }).map(Object.entries);

const rows = (delimiter: string) => (entries) =>
  entries.map(([name, value]) => `${name}${delimiter}"${value.replaceAll('"', '""')}"\n`).join('');
const statements = (entries) =>
  entries.map(([name, value]) => `*.${name} := "${value.replace(/["\\]/g, '\\$&')}"\n`).join('');

it.each([
  ['Titan', parseTitan, (entries) => `[MODULE_PARAMETERS]\n${statements(entries)}`],
  ['CSV', parseCsv, rows(',')],
  ['CSV with semicolons', parseCsv, rows(';')],
  ['CSV with tabs', parseCsv, rows('\t')],
  ['YAML', parseYaml, (entries) => stringify(Object.fromEntries(entries))],
  ['JSON', parseYaml, (entries) => JSON.stringify(Object.fromEntries(entries))],
])('%s reads back any parameters', (_, parse, write) =>
  fc.assert(
    fc.property(parameters, (written) => {
      const { entries } = parse(write(written), 'file');
      expect(entries.map(({ key, value }) => [key, value.text])).toEqual(written);
    }),
    { seed: 1, numRuns: 100 },
  ),
);

it('refuses an alias of the value that holds it', () => {
  const source = `a: &a ${'['.repeat(20)}*a${']'.repeat(20)}`;
  expect(() => parseYaml(source, 'file')).toThrow('file:1: is nested more than 32 deep');
});
