import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { scratch } from '../support/mcx';
import { repositoryRoot } from '../support/prerequisites';

const linesOf = (file: string) =>
  readFileSync(join(repositoryRoot, file), 'utf8')
    .split('\n')
    .filter((line) => line && !line.startsWith('#'));

const matching = (pattern: string, names: string[]) =>
  names.filter((name) => new RegExp(`^${pattern.replaceAll('.', '\\.').replaceAll('*', '.*')}$`).test(name));

/** What `.dockerignore`, which excludes everything first, lets through. */
const buildContext = () =>
  linesOf('.dockerignore')
    .filter((line) => line.startsWith('!'))
    .flatMap((line) => matching(line.slice(1), readdirSync(repositoryRoot)));

function copy(pattern: string, target: string, into: string) {
  const names = matching(pattern, buildContext());
  if (names.length === 0) throw new Error(`the build context has no ${pattern}`);
  for (const name of names)
    cpSync(join(repositoryRoot, name), join(into, target.endsWith('/') ? name : ''), { recursive: true });
}

/** Follows the Dockerfile with a folder for each stage, and gives the last. The installed packages stand in for `npm ci`. */
export async function buildImageFiles() {
  const stages = new Map<string, string>();
  let [root, directory] = ['', '/'];
  const inStage = (path: string) => join(root, resolve(directory, path));
  for (const line of linesOf('deploy/Dockerfile')) {
    const [instruction, ...words] = line.split(' ');
    const from = /^--from=(.+)/.exec(words[0])?.[1];
    if (instruction === 'FROM') stages.set(words.at(-1)!, (root = scratch()));
    else if (instruction === 'WORKDIR') mkdirSync(inStage((directory = words[0])), { recursive: true });
    else if (instruction === 'COPY' && from)
      cpSync(join(stages.get(from)!, words[1]), inStage(words[2]), { recursive: true });
    else if (instruction === 'COPY')
      for (const pattern of words.slice(0, -1)) copy(pattern, words.at(-1)!, inStage(words.at(-1)!));
    else if (line.startsWith('RUN npm ci '))
      symlinkSync(join(repositoryRoot, 'node_modules'), inStage('node_modules'));
    else if (line.startsWith('RUN node '))
      await promisify(execFile)(process.execPath, words.slice(1), { cwd: inStage('.') });
    else if (!['ENV', 'USER', 'ENTRYPOINT', 'CMD'].includes(instruction))
      throw new Error(`the rehearsal cannot follow "${line}"`);
  }
  return root;
}
