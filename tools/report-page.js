// Provides the module `virtual:report-page`: the script and the style sheet of report.html, as two strings.
import { resolve } from 'node:path';
import { build } from 'esbuild';

const MODULE = 'virtual:report-page';

async function moduleText() {
  const { outputFiles } = await build({
    absWorkingDir: resolve(import.meta.dirname, '..'),
    entryPoints: ['libs/report-ui/src/page/main.tsx'],
    tsconfig: 'tsconfig.web.json',
    outdir: 'page',
    write: false,
    bundle: true,
    minify: true,
    target: 'es2022',
    logLevel: 'warning',
  });
  const output = (extension) => JSON.stringify(outputFiles.find(({ path }) => path.endsWith(extension)).text);
  return `export const script = ${output('.js')};\nexport const style = ${output('.css')};\n`;
}

export const reportPageForEsbuild = {
  name: MODULE,
  setup(bundler) {
    bundler.onResolve({ filter: /^virtual:report-page$/ }, () => ({
      path: 'report-page',
      namespace: MODULE,
    }));
    bundler.onLoad({ filter: /^/, namespace: MODULE }, async () => ({ contents: await moduleText() }));
  },
};

/** For tests that run from source. */
export const reportPageForVite = {
  name: MODULE,
  resolveId: (id) => (id === MODULE ? `\0${MODULE}` : undefined),
  load: (id) => (id === `\0${MODULE}` ? moduleText() : undefined),
};
