// `npm run bench -- [ROW [ARGUMENT...]]`: measures one file of rows/, or all, and prints a Markdown table.
// `npm run soak` does the same with soak/, and fails if a target is missed.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import process from 'node:process';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const here = import.meta.dirname;
const outdir = resolve(here, '../../.mcx/bench');
const [folder, chosen, ...rowArguments] = process.argv.slice(2);
const known = readdirSync(join(here, folder)).map((file) => basename(file, '.ts'));
if (chosen !== undefined && !known.includes(chosen)) {
  process.stderr.write(`There is no row "${chosen}". The rows are: ${known.join(', ')}\n`);
  process.exit(2);
}

/** The test helpers find their files from where their source lies. */
const keepSourceFolders = {
  name: 'keep-source-folders',
  setup: (bundler) =>
    bundler.onLoad({ filter: /[/\\]test[/\\].*\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replaceAll('import.meta.dirname', JSON.stringify(dirname(path))),
      loader: 'ts',
    })),
};

async function load(source) {
  const outfile = join(outdir, `${basename(source, '.ts')}.js`);
  await build({
    entryPoints: [join(here, source)],
    outfile,
    bundle: true,
    packages: 'external',
    format: 'esm',
    platform: 'node',
    tsconfig: resolve(here, '../../tsconfig.base.json'),
    loader: { '.proto': 'text' },
    plugins: [keepSourceFolders],
    logLevel: 'warning',
  });
  return import(pathToFileURL(outfile).href);
}

const { default: buildProduct } = await load('../support/build-once.ts');
const { report } = await load('report.ts');
const removeProduct = buildProduct();
try {
  const names = chosen === undefined ? known : [chosen];
  const rows = names.map((name) => ({
    name,
    load: async () => (await load(`${folder}/${name}.ts`)).default,
  }));
  process.exitCode = await report(rows, rowArguments, folder === 'soak');
} finally {
  removeProduct?.();
}
