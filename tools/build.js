// Bundles every application into dist/, or the folder given: mcx.js for the command line, and one entry point per service.
import { cpSync, existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { buildConsole } from './console-pages.js';
import { reportPageForEsbuild } from './report-page.js';

const entryPoints = readdirSync('apps')
  .map((app) => ({ in: `apps/${app}/src/main.ts`, out: app === 'cli' ? 'mcx' : app }))
  .filter((entry) => existsSync(entry.in))
  .concat({ in: 'apps/cli/src/controller-main.ts', out: 'test-controller' })
  .concat({ in: 'libs/app-server/src/keys/thread-main.ts', out: 'key-thread' });

/** Nest loads these only for features that are not used here. */
const unusedByNest = [
  '@grpc/grpc-js',
  '@grpc/proto-loader',
  '@nestjs/platform-express',
  '@nestjs/websockets',
  'amqp-connection-manager',
  'amqplib',
  'class-transformer',
  'class-validator',
  'ioredis',
  'kafkajs',
  'mqtt',
];

const withoutNestExtras = {
  name: 'without-nest-extras',
  setup: ({ onResolve }) =>
    onResolve({ filter: new RegExp(`^(${unusedByNest.join('|')})(/|$)`) }, ({ importer }) =>
      importer.includes('@nestjs') ? { external: true } : undefined,
    ),
};

const outdir = process.argv[2] ?? 'dist';
rmSync(outdir, { recursive: true, force: true });
await build({
  entryPoints,
  outdir,
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  loader: { '.proto': 'text' },
  // Bundled CommonJS packages require Node's own modules.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  plugins: [withoutNestExtras, reportPageForEsbuild],
  logLevel: 'warning',
});
await buildConsole(`${outdir}/console`);
writeFileSync(`${outdir}/package.json`, '{ "type": "module" }\n');
cpSync('libs/contracts/proto', `${outdir}/proto`, { recursive: true });
