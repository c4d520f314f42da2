// Builds apps/console with Vite.
import { resolve } from 'node:path';
import { build } from 'vite';

export async function buildConsole(outDir) {
  // Under a test runner it is "test", which would bring React's development build.
  process.env.NODE_ENV = 'production';
  await build({
    configFile: false,
    root: resolve(import.meta.dirname, '../apps/console'),
    // Relative, so that a proxy may serve the console under a path.
    base: './',
    logLevel: 'warn',
    resolve: {
      alias: { '@mcx/report-ui': library('report-ui'), '@mcx/report-view': library('report-view') },
    },
    build: {
      outDir: resolve(outDir),
      emptyOutDir: true,
      assetsDir: '',
      assetsInlineLimit: 0,
      target: 'es2022',
      cssMinify: 'esbuild',
      modulePreload: false,
      reportCompressedSize: false,
    },
  });
}

const library = (name) => resolve(import.meta.dirname, `../libs/${name}/src/index.ts`);
