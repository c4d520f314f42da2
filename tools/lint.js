// The boundary rule silently skips itself when Nx has no cached project graph, so build the graph first.
import { spawnSync } from 'node:child_process';

function run(script, args, stdout) {
  const { status } = spawnSync(process.execPath, [script, ...args], {
    stdio: ['ignore', stdout, 'inherit'],
  });
  if (status !== 0) process.exit(status ?? 1);
}

const targets = process.argv.slice(2);
run('node_modules/nx/dist/bin/nx.js', ['show', 'projects'], 'ignore');
run('node_modules/eslint/bin/eslint.js', ['--max-warnings', '0', ...targets], 'inherit');
