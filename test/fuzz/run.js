// `npm run fuzz -- [TARGET [SECONDS]]`: coverage-guided fuzzing of one file of targets/, or of each in turn.
import { Buffer } from 'node:buffer';
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join, resolve } from 'node:path';
import process from 'node:process';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { createInstrumenter } from 'istanbul-lib-instrument';
import { Coverage } from './coverage.js';
import { mutant } from './mutate.js';

const BATCH = 100;
const HANG_MS = 60_000;
const SLOW_SECONDS = 1;

const { stackTraceLimit } = Error;
const here = import.meta.dirname;
const known = readdirSync(join(here, 'targets')).map((file) => basename(file, '.ts'));
const [chosen = 'all', seconds = '30'] = process.argv.slice(2);

function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** Only our code is in the bundle, and so only its coverage guides the search. */
async function load(name, file) {
  const { outputFiles } = await build({
    entryPoints: [join(here, 'targets', `${name}.ts`)],
    write: false,
    bundle: true,
    packages: 'external',
    format: 'cjs',
    platform: 'node',
    tsconfig: resolve(here, '../../tsconfig.base.json'),
    loader: { '.proto': 'text' },
    logLevel: 'warning',
  });
  const [{ text }] = outputFiles;
  writeFileSync(file, createInstrumenter({ compact: false }).instrumentSync(text, file));
  const target = createRequire(import.meta.url)(file).default;
  const words = [...text.matchAll(/"([^"\\\n]{1,60})"/g)].map(([, word]) => word);
  return { target, words, coverage: new Coverage(globalThis.__coverage__[file]) };
}

/** Says whether the target held. The inputs that reached something new are kept for the next run. */
async function fuzz(name) {
  const folder = resolve(here, '../../.mcx/fuzz', name);
  const kept = join(folder, 'corpus');
  mkdirSync(kept, { recursive: true });
  const { target, words, coverage } = await load(name, join(folder, 'target.cjs'));
  const waiting = [...readdirSync(kept).map((file) => readFileSync(join(kept, file))), ...target.seeds()];
  const corpus = [];
  let [input, executions] = [undefined, 0];

  function batch() {
    for (let count = 0; count < BATCH; count++, executions++) {
      input = waiting.length > 0 ? Buffer.from(waiting.pop()) : mutant(corpus, words);
      const before = cpuSeconds();
      target.check(Buffer.from(input));
      if (cpuSeconds() - before > SLOW_SECONDS) throw new Error(`took more than ${SLOW_SECONDS} s`);
      if (!coverage.grew()) continue;
      corpus.push(input);
      writeFileSync(join(kept, createHash('sha1').update(input).digest('hex')), input);
    }
  }

  try {
    // Most inputs are refused, and the stacks of their errors would take most of the time.
    Error.stackTraceLimit = 0;
    const end = cpuSeconds() + Number(seconds);
    while (cpuSeconds() < end) runInNewContext('batch()', { batch }, { timeout: HANG_MS });
    return true;
  } catch (error) {
    writeFileSync(join(folder, 'finding'), input);
    process.stderr.write(`${name} fails on ${join(folder, 'finding')}\n${String(error).slice(0, 2000)}\n`);
    return false;
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
    process.stdout.write(
      `${name}: ${executions} executions, ${corpus.length} inputs kept, ${coverage.reached} counters reached\n`,
    );
  }
}

if (![...known, 'all'].includes(chosen) || !(Number(seconds) > 0)) {
  process.stderr.write(
    `Usage: npm run fuzz -- [TARGET [SECONDS]]\nThe targets are: all, ${known.join(', ')}\n`,
  );
  process.exit(2);
}
for (const name of chosen === 'all' ? known : [chosen]) if (!(await fuzz(name))) process.exitCode = 1;
