import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { format } from 'prettier';
import { expect } from 'vitest';
import { repositoryRoot } from '../../support/prerequisites';

const updating = Boolean(process.env.MCX_UPDATE_DOCS);
const HINT = 'MCX_UPDATE_DOCS=1 rewrites it';

type Row = readonly (string | number)[];

/** What stood between the page's two comments of this name; when updating, the table takes its place. */
async function generatedBlock(page: string, name: string, head: Row, rows: readonly Row[]) {
  const lines = [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`);
  const table = (await format(lines.join('\n'), { parser: 'markdown' })).trim();
  const path = resolve(repositoryRoot, 'docs', page);
  const text = readFileSync(path, 'utf8');
  const block = new RegExp(`(?<=<!-- generated: ${name} -->)[^]*?(?=<!-- end -->)`);
  const written = block.exec(text)?.[0].trim();
  if (written === undefined) throw new Error(`docs/${page} has no block "${name}"`);
  if (updating)
    writeFileSync(
      path,
      text.replace(block, () => `\n\n${table}\n\n`),
    );
  return { table, written: updating ? table : written };
}

export async function expectTableInDocs(page: string, name: string, head: Row, rows: readonly Row[]) {
  const { table, written } = await generatedBlock(page, name, head, rows);
  expect(written, `docs/${page} is out of date; ${HINT}`).toBe(table);
}

/** The page may lag behind a growing suite, but can never claim more than has just been proved. */
export async function expectCountsInDocs(name: string, counts: Record<string, number>) {
  const { written } = await generatedBlock('proofs.md', name, ['What', 'Count'], Object.entries(counts));
  const rows = [...written.matchAll(/^\| (.+?) +\| (\d+) +\|$/gm)];
  expect(
    rows.map(([, what]) => what),
    HINT,
  ).toEqual(Object.keys(counts));
  for (const [, what, claimed] of rows)
    expect(counts[what!], `docs/proofs.md, "${what}"; ${HINT}`).toBeGreaterThanOrEqual(Number(claimed));
}
